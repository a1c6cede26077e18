# Example Prometheus rules. Tune the feed's age to each unit: a rehabilitation ward is quiet for hours.
groups:
  - name: hospital
    rules:
      - alert: HospitalSiteHasNoWorker
        expr: max by (site) (hospital_active) == 0 or absent(hospital_active)
        for: 1m
        labels: {severity: page}
        annotations:
          summary: No worker can store events for {{ $labels.site }}, so its advice is out of date.
      - alert: HospitalFeedSilent
        expr: min by (site) (hospital_feed_age_seconds) > 3600
        labels: {severity: page}
        annotations:
          summary: No unit of {{ $labels.site }} has had an event for an hour.
      - alert: HospitalDecisionsNotPublished
        expr: min_over_time(hospital_outbox_depth[5m]) > 0
        labels: {severity: page}
        annotations:
          summary: Decisions of {{ $labels.site }} have waited 5 minutes for {{ $labels.outlet }}.
      - alert: HospitalPolicyFallback
        expr: hospital_fallbacks > 0
        for: 5m
        labels: {severity: ticket}
        annotations:
          summary: A policy of {{ $labels.unit }} has given way to today's practice.
      - alert: HospitalEventsRejected
        expr: increase(hospital_rejections_total[1h]) > 10
        labels: {severity: ticket}
        annotations:
          summary: Events of {{ $labels.site }} are being rejected. The board's feed page has the causes.
      - alert: HospitalDecisionsSlow
        expr: histogram_quantile(0.99, sum by (site, le) (rate(hospital_decision_duration_seconds_bucket[1h]))) > 0.1
        labels: {severity: ticket}
        annotations:
          summary: One decision in a hundred of {{ $labels.site }} takes over 100 ms.
      - alert: HospitalAdviceOftenOverridden
        expr: >
          sum by (site, unit) (increase(hospital_responses_total{response="overridden"}[1d]))
          > clamp_min(0.3 * sum by (site, unit) (increase(hospital_responses_total[1d])), 10)
        labels: {severity: ticket}
        annotations:
          summary: Staff of {{ $labels.unit }} override much of the advice. The board's policies page has their reasons.
      - alert: HospitalTrainingFailed
        expr: >
          hospital_training_total{action="failed"}
          unless hospital_training_total{action="failed"} offset 3h == hospital_training_total{action="failed"}
        labels: {severity: ticket}
        annotations:
          summary: A round of training for {{ $labels.unit }} failed. The active policies stay.
