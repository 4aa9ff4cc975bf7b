# The hooks use the project's own pinned tools, so they agree with script/test.
repos:
  - repo: local
    hooks:
      - id: ruff-check
        name: ruff check
        entry: .venv/bin/ruff check --fix --force-exclude
        language: system
        types: [python]
      - id: ruff-format
        name: ruff format
        entry: .venv/bin/ruff format --force-exclude
        language: system
        types: [python]
      - id: lint
        name: types and imports
        entry: script/lint
        language: system
        pass_filenames: false
        types_or: [python, ts]
