FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ENV DOTNET_CLI_TELEMETRY_OPTOUT=1
WORKDIR /source
COPY . .
RUN dotnet publish src/Host --configuration Release --output /app -p:RestoreLockedMode=true \
    && mkdir /data

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
COPY --from=build --chown=$APP_UID /data /data
ENV HOSPITAL_SITE=/config/site.json \
    HOSPITAL_ACCESS=/config/access.json \
    HOSPITAL_DATA=/data \
    HOSPITAL_URLS=http://0.0.0.0:8080
USER $APP_UID
WORKDIR /data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=15s --timeout=10s --start-period=60s CMD ["/app/hospital", "health"]
ENTRYPOINT ["/app/hospital"]
CMD ["serve"]
