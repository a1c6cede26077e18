# Example Prometheus rules. Tune the feed's age to each unit: a rehabilitation ward is quiet for hours.
# Scrape every worker by its own address, standbys too, in a job named hospital.
groups:
  - name: hospital
    rules:
      - alert: HospitalSiteHasNoWorker
        # A dead worker's series vanish, so sites are remembered for a week. Silence this for a site that you retire.
        expr: >
          (max by (site) (max_over_time(hospital_active[7d])) unless on (site) hospital_active == 1)
          or absent(hospital_active)
        for: 1m
        labels: {severity: page}
        annotations:
          summary: No worker can store events for {{ $labels.site }}, so its advice is out of date.
      - alert: HospitalProcessDown
        # This is all that tells of a dead standby, or of a site whose workers have never been scraped.
        expr: up{job="hospital"} == 0
        for: 5m
        labels: {severity: ticket}
        annotations:
          summary: The worker or trainer at {{ $labels.instance }} cannot be scraped.
      - alert: HospitalSiteInDanger
        expr: max by (site, kind) (hospital_trouble{kind=~"journal-loss|split-feed|broker-blocked|decisions-refused"}) > 0
        labels: {severity: page}
        annotations:
          summary: Patients or advice of {{ $labels.site }} may be missing ({{ $labels.kind }}). The board says what to do.
      - alert: HospitalSiteInTrouble
        expr: max by (site, kind) (hospital_trouble{kind!~"journal-loss|split-feed|broker-blocked|decisions-refused|dead-letters"}) > 0
        labels: {severity: ticket}
        annotations:
          summary: The site {{ $labels.site }} has trouble ({{ $labels.kind }}). The board says what to do.
      - alert: HospitalDeadLetters
        expr: max by (site) (hospital_dead_letters) > 0
        labels: {severity: page}
        annotations:
          summary: Messages for {{ $labels.site }} are dead letters, so patients may be missing. Run "hospital dead-letters replay".
      - alert: HospitalFeedSilent
        expr: min by (site) (hospital_feed_age_seconds) > 3600
        labels: {severity: page}
        annotations:
          summary: No unit of {{ $labels.site }} has had an event for an hour.
      - alert: HospitalDecisionsNotPublished
        expr: hospital_outbox_depth > 0
        for: 5m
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
      - alert: HospitalMessagesInDoubt
        # The counter appears with the first doubt, which increase() therefore misses.
        expr: >
          sum by (site) (increase(hospital_unmapped_total{what="doubt"}[1h])) > 0
          or sum by (site) (hospital_unmapped_total{what="doubt"} unless hospital_unmapped_total{what="doubt"} offset 1h) > 0
        labels: {severity: ticket}
        annotations:
          summary: Messages of {{ $labels.site }} left a doubt about a stay. The board's feed page has them.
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
