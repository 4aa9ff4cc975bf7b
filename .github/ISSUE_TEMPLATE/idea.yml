name: Idea
description: Suggest a feature, or a log format to read.
labels: [enhancement]
body:
  - type: textarea
    id: idea
    attributes:
      label: What are you trying to do, and what is in the way?
    validations:
      required: true
