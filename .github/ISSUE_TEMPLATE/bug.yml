name: Bug or wrong figure
description: Something fails, or a figure or warning looks wrong.
labels: [bug]
body:
  - type: textarea
    id: problem
    attributes:
      label: What did you see, and what did you expect?
      description: For a wrong state of health, add the result of a capacity test if you have one.
    validations:
      required: true
  - type: input
    id: versions
    attributes:
      label: Versions of Battery Health and Home Assistant
    validations:
      required: true
  - type: textarea
    id: diagnostics
    attributes:
      label: Diagnostics and log
      description: Attach the file from "Download diagnostics" on the battery's device page.
