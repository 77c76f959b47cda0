# The words of the answer key's tables. Its title and the problems' headings are under `course` in sentences.yaml.
column:
  student: Student
  variant: Variant
  paper: Paper
  points: Points
  verdict: Verdict
  load: Load {number}
  answer: Answer {number}

cell:
  student: "{name} ({id})"
  only-paper: all
  named: "{name}: {value}"
  absent: "–"

# For a problem that has no forces to give.
verdict:
  determinate: determinate
  indeterminate: indeterminate
  unstable: unstable

# What is drawn for a generated problem, which has no named givens.
given:
  span: Span
  height: Height
  at: At {joints}
  spread: "{start} to {end}"
  varying: "{start} to {end}"

bookmark:
  rows: "{problem}, from {student}"
