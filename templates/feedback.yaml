# What is said to a student about their work. The form is that of sentences.yaml.
word:
  and: and
  others: "{count} others"
  load: the {size} load at {joint}
  couple: the {size} couple at {joint}
  lumped: the {size} weight of {body}
  kept-part: the weight of the kept part of {body}
  distributed: the distributed load from {start} to {end}
  cut: the cut
  point: your moment point
  whole: the whole {structure}
  joint: joint {joint}
  part: "{pieces:piece|pieces} {pieces}"
  kept: the part that you kept
  symbol: the problem's letter in the other case
  mass: the mass of {load}
  gravity: the acceleration of gravity
  intensity: the load per length
  length: the length that the sum needs
  angle: the angle that the sum needs

verdict:
  correct: Correct
  follows: Follows
  wrong: Wrong
  unreadable: Unreadable
  uncounted: Not counted

read:
  section: a section through {bars}
  part: the part with {joints}
  point: a cut at {joint}
  middle: a cut at midspan
  from: a cut {distance} from {joint}
  all: all members
  assume: "{forces}: {sense}"
  assumed: assume {senses}

line:
  correct: Correct.
  follows: This is right given your earlier work, but it carries the mistake made on line {line}.
  assumed: This takes {senses}, as your work implies.
  assumed-bar: "{force} as drawn in {way}"
  assumed-reaction: "{force} as drawn {way}"
  assumed-pin: "{force} as drawn the other way round on each piece"
  assumed-internal: "{force} as drawn against the problem's sign convention"
  taken: This takes {names}.
  taken-as: "{name} as {meaning}"
  misspelt: '"{text}" is read as {sense}.'
  empty: This would be true whatever the forces were, so it is not marked.
  no-force: This names none of the forces, so it is not marked.
  formula: This is a formula in letters, so it is not marked. Put the numbers in, or say what the letters stand for.
  lucky: This sum balances only by luck.
  other: This does not hold, and no one or two simple slips explain it. Draw the free body again and check each term.
  other-result: This is not the value of {force}. Write out the sum that gives it, so that each term can be checked.
  own-name: This is taken as a name of your own. The lines that use it are marked.
  heavy-member: The tutor puts half of a member's weight at each end, so it cannot mark work on that member by itself.
  not-marked: This line is not marked. The equations that you get from it are.
  not-separated: This cut does not separate the truss. At least one more member still joins the two sides.
  no-segment: No single segment covers this range. Start a new one wherever a load, support or corner changes the free body.

arm:
  horizontal: "{force} is horizontal, so its arm about {point} is its height above or below that point."
  vertical: "{force} is vertical, so its arm about {point} is the horizontal distance to its line."
  general: Check the arm of {force}. It is the distance from {point} to its line, measured at right angles.
  couple: "{force} is a moment already. It has the same effect about every point, so it is not multiplied by a distance."

missing-force:
  force: "{force} also acts on {body}, and belongs in this sum."
  moment: "{force} also acts on {body}, and has a moment about {point}."
  couple: "{force} acts on {body} too. A couple belongs in every moment sum, whatever the point."
  component: Both components of {force} have a moment about {point}, and only one is here.
  zero: "{force} also acts on {body}. You have not found it yet, so it must stay in the sum."

extra-force:
  force: "{force} is at right angles to this sum, so it does not belong in it."
  moment: The line of {force} passes through {point}, so it has no moment there.
  couple: "{force} is a couple, which has no place in a sum of forces."
  outside: "{force} does not act on {body} from outside, so it does not belong in its sums."
  twice: "{force} is counted twice."
  support: The support at {joint} cannot give {force}. Think about which movements it prevents.
  no-support: There is no support or pin at {joint} to give {force}.
  member: There is no member that could carry {force}.

sign:
  force: Check the sign of {force}. Which way does it point, compared with the other forces in the sum?
  moment: Check the sign of {force}. Which way does it turn the body about {point}?
  internal: Check the sign of {force} against the sign convention.

mass:
  general: A mass stands where a force belongs. Multiply it by g to get its weight.

sin-cos:
  general: Sine and cosine are swapped in the term for {force}. See which side of the angle you need.
  component: That is the wrong component of {force} for this sum.

unresolved:
  force: "{force} is inclined, so only its component along this direction belongs in the sum."
  moment: "{force} is inclined. Use its components with their arms, or the whole force with its perpendicular arm."

resultant:
  length: "{force} is a force per length. Its resultant is the area under it, so the loaded length must come in."
  whole: Only {force} acts here. The whole weight at the centroid serves only while the body is uncut.
  half: Check the area of {force}. A triangle has half the area of the rectangle round it.
  third: Check where {force} acts. A triangle's centroid is a third of the way from its tall end.
  middle: Check where {force} acts. Its resultant goes through the centroid of the part that is on this free body.
  general: Check the resultant of {force}. Its size is the area on this free body, and it acts through the centroid.

sense:
  result: The size of {force} is right, but not its sense. Compare your sign with the way that you drew it.
  bar: "{force} has changed sense since you last used it. A member in tension pulls on both its joints, and one in compression pushes on both."
  pin: "By action and reaction, {force} must act in opposite directions on the two pieces that it joins."
  alone: "That is not the sense of {force}. Find it from a sum, and compare its sign with the way that you drew it."
  direction: "{force} cannot act in that direction or sense."

solving:
  general: The two sides of this are not equal. Check the arithmetic.
  arithmetic: This does not follow from your own equation. Redo the algebra and the arithmetic.
  restated: This is not the value that you had for {force} before, and it is not the right one.
  rounding: This follows from your numbers, but they were rounded too far. Keep more figures in the working.
  condition: The solution of this equation is not where the shear or the moment is zero.
  zero-shear: The shear is not zero there. Set your formula for V to zero, and solve it.
  zero-moment: The bending moment is not zero there. Set your formula for M to zero, and solve it.
  peak: The bending moment does not peak there. It peaks where the shear passes through zero, or at an end.
  peak-shear: The shear is not greatest there. Compare its values at the ends of each segment.
  radians: Your calculator seems to be in radians. The angles here are in degrees.
  position: Neither the shear nor the moment is zero at this position. Solve your equation again.

units:
  kind: The number is right, but that is not a unit for {force}.
  size: The figures are right, but the unit or the power of ten is not.
  mixed: The term for {force} is in different units from the others.

other:
  label: This equation is true, but it is not {label} on {body}. Check the label, and which forces belong in that sum.
  vector: These are not the components of {force}. Subtract the coordinates of its ends, and divide by the length for a direction.

unreadable:
  name: I do not know "{text}"{hint}
  near: "; did you mean '{name}'?"
  letter: I do not know "{text}". Give it a value or a meaning on an earlier line.
  which: I cannot tell which force "{text}" is. Say so on an earlier line, as in "let {text} = {example}".
  sense: I do not know "{text}" as a sense or a unit. Write (T), (C) or a direction, or put a remark after a "#".
  character: I cannot read "{text}" after "{before}".
  two-numbers: The number "{text}" follows "{before}" with no sign between them.
  misplaced: '"{text}" is out of place after "{before}".'
  bad-start: A side of an equation cannot start with "{text}".
  bracket: A bracket is still open after "{before}".
  ends-early: Something is missing after "{before}".
  empty-side: One side of an equals sign is empty.
  no-equals: This looks like mathematics, but it has no equals sign.
  too-long: This line is too long, or too deeply bracketed, to read. Split it into steps.
  value: This cannot be worked out. It divides by zero, takes the root of a negative number, or is too large.
  position: A position must be a number, or an expression in the problem's symbols.
  off-structure: That position is not on the structure.
  joint: There is no joint "{text}".
  member: There is no member "{text}".
  assumption: '"{text}" is not a sense that this force can have.'
  own-name: '"{text}" is not one of this problem''s forces. A name of your own must be given a number.'

hint:
  done: You have found everything that was asked.
  mend: First look again at line {line}, where a mistake begins. What depends on it is not counted as found.
  uncounted: "{lines:Line|Lines} {lines} could not be marked, so what {lines:it gives|they give} is not counted."
  named: What is left to find is {name}.
  named-value: What is left to find is {name}, which is {value}.
  body: Take {body} as your free body.
  letter: No equation has just one unknown now, so carry {letters} as {letters:a letter|letters}.
  cut-in: Work on the segment {place}.
  cut-at: Cut at {place}.
  force-at-cut: Sum the forces in the direction of {force}. The other internal forces drop out.
  moment-at-cut: Take moments about the cut, where the internal forces have no arm. That leaves {force}.

report:
  title: "Marked work: {name}"
  untitled: Marked work
  read: read as
  score: "Score: {percent}%."
  grade: "Grade: {percent}%."
  complete: Everything that was asked is found.
  at-section: "{force} at the section"
  missing: "Still to find: {names}."
