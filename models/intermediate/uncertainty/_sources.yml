sources:
  - name: settings
    tables:
      - name: uncertainty
      - name: sensitivity
      - name: sensitivity_scenarios
