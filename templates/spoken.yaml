# How a formula is read aloud: its text alternative in a PDF made with Typst.
sign:
  "+": plus
  "−": minus
  "×": times
  "·": dot
  "/": over
  "Σ": sum of
  "|": bar
  "=": equals
  "≈": is about
  "≠": is not
  "⇒": so
  "✓": as it should
  "<": is less than
  ">": is greater than
  "≤": is at most
  "≥": is at least
  "→": right
  "←": left
  "↑": up
  "↓": down
  "↺": counter-clockwise
  "↻": clockwise
  "↗": up and right
  "↖": up and left
  "↘": down and right
  "↙": down and left
  "⁺": positive,
  "⁻": minus
  "⟨": open angle bracket
  "⟩": close angle bracket

function:
  sin: sine
  cos: cosine
  tan: tangent
  abs: the size of

power:
  square: squared
  cube: cubed
  other: to the power {exponent}

name:
  subscript: sub {letters}
  superscript: super {letters}
  prime: prime

formula:
  empty: blank
  angle: "{number} degrees"
  factor: times {factor}
  fraction: "{top} over {bottom}"
  root: root {inside}
  brackets: open bracket {inside} close bracket
  integral: the integral from {lower} to {upper} of {body} d {variable}
