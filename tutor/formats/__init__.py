"""How it is printed: LaTeX, Typst, HTML, text, JSON and PDF."""
