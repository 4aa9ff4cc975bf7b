"""Find the home batteries among the sensors of other integrations.

inventory ─► candidates ─► grouping ─► crosscheck ─► selection, run by `finder`.
"""
