using Hospital.Host.Commands;

return await CommandLine.RunAsync(args);
