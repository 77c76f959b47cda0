# Every sentence of a solution, written once for all formats. A copy in the --templates folder may replace any of them.
# {name} is filled in, and a list is joined with "and". {name:is|are} agrees with how many there are.
word:
  and: and
  or: or
  to: to
  then: "; then"
  others: "{count} others"
  truss: truss
  beam: beam
  frame: frame
  rod: rod
  arch: arch
  structure: structure
  load: the {size} load
  load-at: the load at {joint}
  lettered-load: the load {size}
  the-centre: the arc's centre
  curved-beam: curved beam
  cut: cut
  rectangle: rectangle
  triangle: triangle
  that-line: that line
  the-axis: the axis
  the-cut: the cut
  the-resultant: "{count:the load's resultant|a resultant of the load}"
  the-pin: the pin
  the-member: the member

title:
  truss: Forces in a truss
  beam: Forces in a beam
  frame: Forces in a frame
  rod: Forces in a rod
  arch: Forces in an arch
  curved-beam: Forces in a curved beam
  structure: Forces in a structure
  determinacy: Determinacy.
  plan: Plan.
  step: Step {number}
  zero-force: Zero-force members
  axial: Horizontal forces
  reactions: "{count:Reaction|Reactions} at {joints}"
  joint: Joint {joint}
  pin: The pin at {joint}
  section: Section {cut} through {bars}
  again: "{title} again"
  half: The {side}, as far as the hinge {hinge}
  piece: "{pieces:Piece|Pieces} {pieces}"
  piece-and-pins: "{pieces:Piece|Pieces} {pieces} with the {pins:pin|pins} at {pins}"
  resultants: Resultants of the distributed loads
  check: Check
  convention: Sign convention for internal forces
  segment: "Segment {member}: {span}"
  stretch: Segment {span}
  internal: Internal forces {where}
  largest: Largest values
  extremes: Largest values and points of contraflexure
  diagrams: Diagrams
  deflected: Deflected shape
  summary: Summary
  unstable: Why the {structure} is unstable
  indeterminate: Why statics is not enough

statement:
  held: The {structure} {supports}.
  loose: The {structure} has no supports.
  hinges: It has {joints:a hinge|hinges} at {joints}.
  pinned: Its pieces are pinned together at {joints}.
  given: Take {values}.
  assume: Assume that {facts}.
  polar: "Member {member} is {length} long, at {angle} to the horizontal."
  alike: "Members {members} are each {length} long, at {angle} to the horizontal."
  polar-unitless: "Member {member} has length {length}, at {angle} to the horizontal."
  alike-unitless: "Members {members} each have length {length}, at {angle} to the horizontal."
  all-alike: "All members are {length} long, and the sloping ones are at {angle} to the horizontal."
  all-alike-unitless: "All members have length {length}, and the sloping ones are at {angle} to the horizontal."
  on-arc: Point {joint} is {angle} round the arc from {start}.
  acute: "{angles:The angle|The angles} {angles} {angles:is|are} acute."
  line: The support at {joint} can push or pull only along {axis}.
  called: Piece {body} is called {name}.
  continuous: Piece {body} is continuous through {joints}.
  couple-on: The {size} couple at {joint} acts on piece {body}.
  support-on: The support at {joint} keeps only piece {body} from turning.
  crossing: Members that cross are not joined there.
  on-the-pin: The {joints:load|loads} at {joints} {joints:acts|act} on the {joints:pin itself|pins themselves}.
  on-plan: The load from {start} to {end} is per unit of horizontal length.
  on-slope: The load from {start} to {end} is per unit of length along the member.
  projected: The load from {start} to {end} is per unit of length measured square to the load.
  from-end: The coordinate {variable} is the distance from {joint}.
  along-beam: The coordinate {variable} runs along the beam to the right, and is {start} at {joint}.
  along-path: The coordinate {variable} is the distance from {joint}, measured along {path}.
  round-arc: The coordinate {variable} is the angle in radians from {joint}, measured round {path}.
  shear-up: Take the shear as positive when it acts upward on the cut face of the left part.

support:
  pin: is pinned at {joints}
  ball: has {joints:a ball-and-socket support|ball-and-socket supports} at {joints}
  roller: rests on {joints:a roller|rollers} at {joints}
  inclined: rests on {joints:an inclined roller|inclined rollers} at {joints}
  wall: bears sideways on {joints:a roller|rollers} at {joints}
  moving: movement along {axes}
  turning: rotation about {axes}
  link: is held by {joints:a link|links} at {joints}
  fixed: is fixed at {joints}
  slider: has {joints:a slider|sliders} at {joints}
  restraint: is held at {joints} against {movements}

weight:
  title: Weights.
  gravity: Take {value}.
  a-weight: a weight of {size}
  a-mass: a mass of {size}
  spread-over: "{load} along {body}"
  along-members: "{load} along {members:member|each of the members} {members}"
  in-letters: The load {size} at {joint} is a mass.
  the-mass: the mass at {joint}
  the-whole: the {structure}
  the-piece: the piece {body}
  the-member: the member {member}
  every-member: Each member
  each-member: Each of the members {members}
  uniform-weight: "{body} is uniform and weighs {size}."
  uniform-mass: "{body} is uniform and has a mass of {size}."
  weighs: "{thing} weighs {working}."
  acts: The weight of {body} acts at {place}.
  middle: its middle, {distance} from {joint}
  centroid: its centroid, found from the length and the middle of each straight part; measured from {joint}, {offsets}
  centroid-of-arc: its centroid, which lies on the line from the centre to the middle of the arc, at radius × chord ÷ length, or {distance}. Measured from {joint}, the centre has {centre}, so {offsets}
  centroid-of-arcs: the centroid of its arcs; measured from {joint}, {offsets}
  spread: For the internal forces it is spread along the length, at {intensity}.
  by-piece: "The weight of {body} comes to {intensity}, so each piece has its share: {shares}."
  share: "{body} has {size} at {place}"
  halves: "Half of a member's weight goes to each of its ends, which gives {shares}."
  per-length: From {start} to {end}, {mass} weighs {weight}.

question:
  classify: Decide whether it is stable, and whether statics can solve it.
  find: Find {items}.
  find-senses: Find {items}, and say whether {members:it|each member} is in tension or compression.
  reactions: the reactions
  zero-force: the zero-force members
  pins: the forces at the pins
  hinges: the hinge forces
  all-members: the force in every member
  members: the {members:force|forces} in {members:member|members} {members}
  sections: the internal forces at {joints}
  by-joints: Use the method of joints.
  by-sections: Use the method of sections.
  diagrams: Draw the diagrams of the internal forces.
  deflected-shape: Sketch the deflected shape.

answer:
  zero: zero
  opposite: the page has the opposite sign
  along: "{variable} along {path}"

describe:
  joints: "Joints{unit}: {joints}."
  members: "Members: {members}."
  bodies: "Bodies: {bodies}."
  supports: "Supports: {supports}."
  loads: "Loads: {loads}."
  at: "{load} at {joint}"
  spread: "{load} from {start} to {end}"
  projected: "{load} per projected length from {start} to {end}"
  normal: across the member
  joint: "{joint} at {place}"
  pin: "{joint} pin"
  roller: "{joint} roller"
  link: "{joint} link"
  fixed: "{joint} fixed"
  slider: "{joint} slider"
  against: held against {movements}
  free-body: Free-body diagram with {forces}.
  deflected: The structure at rest, and over it its deflected shape.
  mechanism: The structure, and over it the shape into which it can move.
  resultants: Each distributed load with its resultant.
  results: The truss with the force in each member written beside it.
  convention: A short length of beam with positive internal forces on both faces.
  diagram: "{forces:Diagram|Diagrams} of {forces}; the table of segments gives the same functions."
  sloping: "{way}, {angle} from the horizontal,"
  ordinates: "Diagram of {force}: {parts}."
  peak: "{stretch}, turning at {value} where {place}"
  centroid: its centroid
  resultant: the distributed load's resultant, {load},
  level: level at {start} in {span}
  straight: straight from {start} to {end} in {span}
  curved: curved from {start} to {end} in {span}

count:
  truss: With {members} {members:member|members}, {reactions} {reactions:reaction|reactions} and {joints} joints, {test}.
  one-body: The {structure} is one rigid body, with {unknowns} {unknowns:unknown|unknowns} and {equations} equations of equilibrium.
  pieces: Taken apart, the {pieces} pieces have {unknowns} unknown reactions and joint forces, and {equations} equations of equilibrium.

rigidity:
  simple: It is a simple truss, built up joint by joint, and just-rigid ({test}).
  compound: It is a compound truss, made of simple trusses joined together, and just-rigid ({test}).
  complex: It is just-rigid ({test}) but complex, being neither built up joint by joint nor made of simple trusses.
  neither: But it is a complex truss, neither built up joint by joint nor made of simple trusses.
  three-reactions: Its three reactions are neither parallel nor concurrent, so they hold it in place.
  named-halves: The halves are {halves}.
  three-hinged: Each half is rigid, the halves share the hinge {hinge}, and the three hinges {joints} are not in line, so neither half can turn.
  just-rigid: Without its supports it is just-rigid ({test}).
  over-rigid: "Without its supports it is over-rigid: it keeps its shape with members to spare ({test})."
  built-over: Start from the triangle {triangle}, and add {joints}{joints:| in turn, each} on two members. That makes a rigid truss on all the joints, with {bars:member|members} {bars} left over. So it is over-rigid ({test}).
  simple-halves: "Each is a simple truss, built from a triangle by adding joints on two members: {halves}."
  half: "{triangle} (then {joints})"
  not-rigid: Without its supports it is not rigid.
  held-by-supports: Taken off its supports, it is not rigid; it needs their extra reactions to keep its shape.

verdict:
  determinate: "The equations are independent, so the {structure} is stable and determinate: statics is enough."
  shown: "So the {structure} is stable and determinate: statics is enough."
  indeterminate: The {structure} is stable, but statically indeterminate to degree {degree}.
  box-determinate: Stable and statically determinate
  box-indeterminate: Stable, and statically indeterminate to degree {degree}
  box-unstable: Unstable
  unstable-count: There are fewer unknowns than equations, so the {structure} is unstable.
  unstable-rank: "The count is misleading: the equations are not independent, and the {structure} is unstable."

unstable:
  unsupported: Nothing holds the {structure}, so it can move as a whole.
  parallel: The reactions are all parallel, so nothing resists a force across them, and the {structure} can slide as a whole.
  free-to-slide: There is a direction in which no support can push, so the {structure} can slide as a whole.
  free-to-turn: There is an axis about which no reaction has a moment, so the {structure} can turn as a whole.
  concurrent: "The reactions are concurrent: their lines all pass through {point}. None has a moment about that point, so the {structure} can turn about it."
  loose-joint: Too few members meet at joint {joints} to hold it, so it can swing.
  flat-joint: Everything that holds joint {joints} acts along one line, so nothing stops the joint from moving across that line.
  flat-joint-in-space: All that holds joint {joints} lies in one plane, so nothing stops it from moving out of that plane.
  panel: The panel {panel} is unbraced. With no diagonal, its four pinned sides can fold without changing length.
  critical: "This is a critical form: moving a joint slightly could make it stable, but in this shape the joints can start to move without any member changing length. A small load could then cause unlimited forces."
  too-few-bars: There are too few members to keep the parts of the truss from moving against one another.
  misplaced-bars: The members are badly shared out. One part has more than it needs, and another has too few to keep its shape.
  hinges-in-line: The three hinges {joints} lie on one line, so the middle one can start to move across it. This is a critical form.
  folds: The pieces can turn against one another at {joints}, and the supports do not prevent it, so the {structure} folds.
  moves: Part of the {structure} is not held, and can move against the rest.
  drawing: The dashed shape shows {count:the|one such} movement, exaggerated{count:|; there are several independent ones}. No set of forces can balance a general load, so there is nothing to solve.
  driven: The dashed shape shows {count:the|one such} movement, exaggerated{count:|; there are several independent ones}. The given loading drives this movement and nothing resists it, so there are no forces that can balance it.
  also-redundant: It is also indeterminate, to degree {count}, since some of its forces can balance one another with no load.

zero-load:
  title: The zero-load test
  why: "The count alone does not show whether this truss is stable. Take off all load; the whole truss then needs no reactions. If the members can still hold forces that balance at every joint, the truss is unstable. So try {start}. The forces below are trial values, not answers."
  known: Every force here is now known. Test the balance.
  lead: Verdict.
  fails: Joint {joint} does not balance. What is left over is proportional to {force}, so {force} must be zero, and so must every force found from it.
  rest: "{joints:Joint|Joints} {joints} then {joints:gives|give} zero for the other members."
  stable: With no load every force is zero, so the truss is stable and determinate.
  signs: Unknown members are drawn in {way}, and a negative value means the opposite.
  critical: Every joint is in balance, so the truss can hold forces with no load on it. Its equations are not independent, and it is unstable.

redundant:
  internal: "The indeterminacy is internal. The whole {structure} still gives its {count} reactions by statics, but the forces inside it depend on the stiffness of its parts."
  degree: The unknowns outnumber the independent equations by {degree}, so how any load is shared depends on the stiffness of the parts.
  remove: It would become determinate, and stay stable, without {items}.
  instead: One could remove {items} instead.
  one-of: Removing any one of the members {bars} would leave it stable and determinate.
  any-bar: Removing any one of its {count} members would leave it stable and determinate.
  bar: member {bar}
  bars: members {bar}
  reaction: the reaction {force}
  pin: the pin force {force}
  ring: the closed ring in {body} (a cut through it frees all its internal forces)

plan:
  route: We {steps}.
  zero-force: pick out the zero-force members
  whole: find {forces} from the whole {structure}
  joints: take {joints:joint|joints} {joints}
  pins: take the {joints:pin|pins} at {joints}
  section: cut through {bars}
  sections: take {count} sections
  two-sections: cut through {bars}, and again through {more}
  hinge: part the truss at the hinge {joints}
  pieces: take {pieces:piece|pieces} {pieces}
  with-pins: "{piece} (with the {pins:pin|pins} at {pins})"
  pieces-again: go back to {pieces}
  cut-at: cut at {joints}
  segments: cut {count:the one segment|each segment} for its internal forces
  areas: build the diagrams from the left, by jumps and areas
  put-in: evaluate them at {joints}
  symmetry: mirror the results
  symmetric: The {structure} and its loads are symmetric.
  two-force: "Piece {body} is loaded only at its two pins, so it is a two-force member: its pins pull or push along the line {line}."
  heavy-bars: With {bars:its weight|their weights} moved to the pins, {bars} can be taken as {bars:a two-force member|two-force members}.
  bars: "{bars} {bars:is|are} pinned at both ends and unloaded between, so {bars:it is a two-force member|they are two-force members}."
  letter: Some equations must be solved together, so one force is kept as an unknown until a later sum gives it.
  together: Where the sums of a free body share their unknowns, they are solved together.
  nearly-critical: The shape of the {structure} is very close to one that would be unstable, so the forces come out far larger than the loads, and are very sensitive to the geometry.
  radians: In the formulas, an angle that stands outside a sine or cosine is in radians.
  free-end: We can work from the free end, so no reaction is needed.
  joints-stuck: The method of joints cannot finish alone, as every joint left has too many unknowns, so a section is used too.
  joint-helps: A joint is used where it is shorter than another cut.
  joints-shorter: No cut is as short here as taking a joint.
  no-reactions: No reaction is needed.
  reactions-last: We can start at a joint without knowing any reaction, so the reactions come last.
  some-reactions: Only the reactions that the working uses are found.
  none-zero: No joint shows a zero-force member, and solving the truss shows none either.

side:
  left: left-hand part
  right: right-hand part
  upper: upper part
  lower: lower part
  with: part that holds {joints}
  of-piece: part of {piece} that holds {joint}

why:
  whole: Take the whole {structure} as the free body.
  joint: "{count:The only unknown here is|The unknowns here are} {unknowns}."
  busy-joint: There are {count} unknowns here, too many to find them all, but one can be isolated.
  stuck: There are {count} unknowns here, {unknowns}, and no free body has an equation with only one.
  together: The sums here hold {unknowns} together.
  letter-on: Go on with the letter still unknown.
  piece: "This free body can be solved now, as it has only {count} {count:unknown|unknowns}: {unknowns}."
  busy-piece: There are {count} unknowns here, too many to find them all, but they need not all appear.
  opposite: The {joints:force|forces} at {joints} {joints:is|are} equal and opposite to {joints:that|those} already found.
  half: Take the {side} alone. The rest of the truss acts on it only through {hinge}.
  section-no-reactions: Keep the {side}, which has no support on it.
  section-known: Keep the {side}, on which every outside force is known.
  section-fewer: Keep the {side}, which carries fewer forces.
  section-plain: Keep the {side}.
  wide-cut: The cut crosses {count} members, but all except one can be kept out of a sum.
  wide-cut-known: The cut crosses {count} members, but {bars} {bars:is|are} already known.

assume:
  tension: Assume that each unknown member is in tension, and so pulls.
  compression: Assume that each unknown member is in compression, and so pushes.

sum:
  x: The horizontal forces give {target}.
  y: The vertical forces give {target}.
  x-drops: "{gone} {gone:is|are} vertical, so the horizontal sum leaves only {target}."
  y-drops: "{gone} {gone:is|are} horizontal, so the vertical sum leaves only {target}."
  turned: Resolve along {axis}, at right angles to {line}, to find {target}.
  turned-relates: Resolve along {axis}, at right angles to {line}, so that {gone} {gone:drops|drop} out. That gives {target} in terms of {letters}.
  turned-drops: Resolve along {axis}, at right angles to {line}, so that {gone} {gone:drops|drop} out and {gone:leaves|leave} {target}.
  axis: The forces along {axis} give {target}.
  axis-drops: "{gone} {gone:has|have} no component along {axis}, so that sum leaves only {target}."
  normal: Resolve along {axis}, in the direction {vector}, to find {target}. Each factor is a unit vector's component along {axis}.
  normal-drops: The direction {vector} is at right angles to {gone}. Call it {axis}, and resolve along it to leave only {target}. Each factor is a unit vector's component along {axis}.
  moment: Moments about {point} give {target}.
  moment-drops: "{gone} {gone:passes|pass} through {point}, so moments about {point} leave only {target}."
  moment-relates: "{gone} {gone:passes|pass} through {point}, so moments about {point} give {target} in terms of {letters}."
  point: The point {point} is {place}.
  axis-moment: Moments about {axis} give {target}.
  axis-moment-drops: "{gone} {gone:has|have} no moment about {axis}, which leaves only {target}."

axis:
  line: the line {line}
  parallel: the axis through {joint} along {axis}

place:
  left: "{length} to the left of"
  right: "{length} to the right of"
  above: "{length} above"
  below: "{length} below"

read:
  arm: The arm of {force} is {arm}.
  slid: Slide {force} along its line to {joint}, where only one of its components has a moment.
  resolved: Resolve {force} at {joint}.
  angle: "{angle} for {force}"
  passes: "The {forces:line|lines} of {forces} {forces:passes|pass} through {point}."
  arms: "The {arms:arm|arms} about {axis} {arms:is|are} {arms}."
  arm-of: "{arm} for {force}"
  makes: The acute angle between {force} and {line} is {angle}.
  axis-angle: Since {line} slopes at {angle}, {axis} is {angle} from the vertical.
  angles: From the slopes in the figure, the {angles:angle|angles} to {line} {angles:is|are} {angles}.
  axes: "Along the {units:axis|axes}, the unit {units:vector is|vectors are} {units}."
  cross: "With {r} measured from {point}, the moments are:"

letter:
  start: So carry {letters} as {letters:a letter|letters}, and write the other forces in terms of {letters:it|them}.
  close: This time the earlier results can be put in, leaving {letter} as the one unknown.
  back: "Put {letter} back into the earlier results:"

zero:
  lead: Joint {joint}.
  without: "{bars} {bars:carries|carry} nothing, so {bars:it|they} can be left out."
  both: Only two members meet here, at an angle, and there is no load. Neither can balance the other, so both carry nothing.
  two-bars: Only {bar} and {others} meet here, at an angle, and there is no load. Nothing can balance {bar} across {others}, so it carries nothing.
  collinear: "{others} are in line and there is no load. Only {bar} has a component across that line, so it carries nothing."
  load-in-line: Apart from {bar}, all the forces here ({others}) act along one line. Only {bar} has a component across that line, so it carries nothing.
  alone: Nothing is left here to balance {bar}, so it carries nothing.
  coplanar: Apart from {bar}, all the forces here ({others}) lie in one plane. Only {bar} has a component out of that plane, so it carries nothing.
  rest: The same rule then applies to {bars}.
  axial: No load has a horizontal component, so {principle} on each piece in turn gives

flip:
  link-pulls: The link pulls on the beam, so it is in tension, and a cable would be taut.
  link-pushes: The link pushes on the beam, so it is in compression, and a cable would not do.
  uplift: So the roller at {joint} must hold the {structure} down, or it would lift off.
  lead: Sign flip.
  pushes: "We assumed tension and the result is negative, so {bar} pushes on its joints: it is in compression."
  pulls: "We assumed compression and the result is negative, so {bar} pulls on its joints: it is in tension."
  reaction: We assumed that {force} acts {assumed} and the result is negative, so it acts {actual}.
  pin: We assumed that {force} acts {assumed} on {body} and the result is negative, so it acts {actual} on {body}.
  carry: Keep the arrow, and carry on with {value}.
  redraw: Reverse the arrow, and carry on with {value}.
  redrawn: Here is the same free body with {forces} reversed.
  open: "The sense depends on the symbols: {force} is {way} if {condition}, and otherwise {other}."

way:
  tension: tension
  compression: compression
  right: to the right
  left: to the left
  up: upward
  down: downward
  up-right: up and to the right
  up-left: up and to the left
  down-right: down and to the right
  down-left: down and to the left
  ccw: counter-clockwise
  cw: clockwise
  along: along {axis}
  about: about {axis}

figure:
  tension: T
  compression: C
  scale: at scale
  diagram: diagram

mark:
  tension: (T)
  compression: (C)
  zero: (zero-force member)
  on: on {body}
  on-the-pin: "{mark} on the pin"
  at-an-angle: at {angle} to the horizontal

check:
  why: We have not used this sum on {body}. It should come to zero with the forces found.
  whole: the whole {structure}
  joint: joint {joint}
  section: the {side} of a section through {bars}
  part: "{pieces:piece|pieces} {pieces}"
  drop-out: "{forces} {forces:is|are} not known, but {forces:passes|pass} through {point}."
  drop-out-in-space: "{forces} {forces:is|are} not known, but {forces:meets|each meet} the axis or {forces:is|are} parallel to it."
  part-and-pins: "{pieces:piece|pieces} {pieces} with the {pins:pin|pins} at {pins}"

resultant:
  why: For the equilibrium of a rigid body, a distributed load can be replaced by one force, equal to its area and acting through its centroid.
  by-piece: Each piece takes the load that lies on it.
  rectangle: From {start} to {end} there is a rectangle, with its centroid at the middle, {place}.
  triangle: From {start} to {end} there is a triangle, with its centroid a third of the way from the tall end, {place}.
  projection: From {start} to {end} the load is uniform over the projection of the arc, so it acts through the middle of the chord, {place}.
  integral: From {start} to {end}, integrate the load for its total. Its first moment, divided by that total, puts the centroid at {place}.
  moved-round: "From {start} to {end} the load follows the arc, so integrate it to get its total, which is drawn at {place}:"
  moved: "From {start} to {end} the load varies, so integrate it to get its total, which is drawn at {place}:"
  couple: "The moment of the load from {start} to {end} about that point is the integral of load times arm, and is drawn as a couple:"
  dummy: Let {letter} be the value of {variable} at a point under the load.
  length: The length from {start} to {end} is {length}.
  half-way: That is {half} from each end.
  square: The load on {member} is at right angles to it, and so at {angle} to the horizontal.
  similar: By similar triangles, the intensity at {place} is {value}.
  from: "{distance} from {point}"

convention:
  walk: Walk along each body in the order of its joints, and look at it as a beam that runs from left to right.
  normal: "{N} is positive in tension."
  no-normal: Nothing acts along the beam, so there is no axial force.
  shear-down: "{V} is positive when it acts downward on the cut face of the left-hand part."
  shear-up: "{V} is positive when it acts upward on the cut face of the left-hand part."
  moment: "{M} is positive when it makes the beam sag."
  positive-up: The diagrams have positive values above the axis.
  tension-side: The diagram of {M} is drawn on the side that is in tension, so sagging is below the axis.
  space-down: "Each member has its own right-handed axes: {x} runs along it in the order of its joints, {y} is as near to upward as it can be, and {z} completes them. Take the cut face that looks along {x}. There {N} is positive along {x}, the twisting moment {T} and the bending moments are positive about their axes, and the two shears are positive against theirs."
  space-up: "Each member has its own right-handed axes: {x} runs along it in the order of its joints, {y} is as near to upward as it can be, and {z} completes them. Take the cut face that looks along {x}. There {N} and the two shears are positive along their axes, and the twisting moment {T} and the bending moments are positive about theirs."

reduce:
  at: The forces at {joint} give {size} across the member.
  at-as-for-shear: The forces at {joint} give {size} across the member, as the sum for {V} shows.
  moved: Move {forces} to {joint}. That gives {size} across the member.
  moved-with-couple: Move {forces} to {joint}. That gives {size} across the member, and a couple of {couple}.
  others: the forces outside this segment
  nothing: nothing
  along: What acts along the member has no moment about the cut.

cut:
  axes: Here the local axes are {axes}.
  beam: Cut the beam at {variable}.
  path: Cut at a distance {variable} from {joint}, measured along {path}.  # no longer printed; older copies have it
  member: Cut at a distance {variable} from {joint}.
  arc: Cut at an angle {variable} from {joint}.
  crown: Cut at an angle {variable} from the vertical through the arc's centre.
  hinge-inside: No point load acts at the {joints:hinge|hinges} {joints}, so one set of formulas holds on both sides.
  ordinates: "{values} at {place}"
  integrate: "The load varies as {load}, downward. With {rules}, it is shorter to integrate than to cut. Just right of {place}, {starts}."
  ordinates-before: "{values} just left of {place}"
  ordinates-after: "{values} just right of {place}"
  ordinates-short-of: "{values} just before {place}"
  ordinates-past: "{values} just after {place}"
  back-face: The cut face looks along {axis}, so its arrows are reversed.
  turned-axes: "Here {t} is along the member at the cut, and {n} is across it."
  at-the-centre: The angle is measured at the arc's centre.
  both-ways: The angle is measured at the arc's centre, leftward on the left of the crown and rightward on its right.
  put-in: "Put {place} in the formulas for {span}:"
  ends: So {start}; {end}.
  keep-free: Keep the {side}, which needs no reaction.
  keep-fewer: Keep the {side}, which carries fewer forces.
  keep-plain: Keep the {side}.
  idle: No other force appears in the {forces:sum|sums} for {forces}, so
  slope: "Check: {test}"
  at: at {joint}
  before: just left of {joint}
  after: just right of {joint}
  end: in {member} at {joint}
  joint-at: "{joint} ({place})"
  place-in: "{place} in {member}"

extreme:
  peak: In {span}, {M} has a turning point where {V} is zero. Find that place, and put it in the formula for {M}.
  only-if: This lies within the segment only if {conditions}.
  happens-if: This happens only if {conditions}.
  hidden: To locate any turning point of {M} in {span}, the symbols need numbers.
  hidden-zero: To locate any change of sign of the moment in {span}, the symbols need numbers.
  at: "{value} at {place}"
  at-end: "{value} at end {place} of {member}"
  before: "{value} just left of {place}"
  after: "{value} just right of {place}"
  level: "{value} from {start} to {end}"
  level-round: "{value} from {start} through {corners} to {end}"
  lead-moment: Moment.
  lead-normal: Axial force.
  lead-shear: Shear.
  lead-torque: Torque.
  lead-zero: Contraflexure.
  largest: The largest positive {force} is {value}.
  smallest: The largest negative {force} is {value}.
  largest-sagging: The largest sagging moment is {value}.
  smallest-sagging: The largest hogging moment is {value}.
  largest-axial: The largest tension is {value}.
  smallest-axial: The largest compression is {value}.
  largest-axial-bent: In the members that bend, the largest tension is {value}.
  smallest-axial-bent: In the members that bend, the largest compression is {value}.
  their-compression: Their largest compression is {value}.
  throughout: "{value} throughout."
  some-by-trial: "The moment has a turning point wherever the shear is zero. A root that has no simple formula is found numerically:"
  axial-unloaded: "Between loads, {N} and {V} are the components of one fixed force, so {N} is greatest in size where {V} is zero: {values}."
  value-at: "{value} at {place}"
  axial-loaded: "Under a distributed load, differentiate {N} to find its turning point:"
  axial-peaks: "Round the arc, {N} has a turning point wherever its slope is zero:"
  by-symmetry: By symmetry, the shear is zero at the middle.
  by-trial: The root is found by trial.
  word-largest: positive
  word-smallest: negative
  one-of: "The largest {which} {force} depends on the symbols. It is {values}."
  otherwise: "{value} if {conditions}, and otherwise {other}"
  provided: "{value}, if {conditions}"
  greatest: "the most {which} of these: {values}"
  unlocated: "The largest {which} {force}, if there is one, has no short formula."
  depends: "The largest {which} {force} depends on the symbols. If there is one, it is {values}."
  contraflexure: The moment changes sign where {equation}, at {places}.
  across: The moment is zero all the way from {start} to {end}, and changes sign across that stretch.

diagram:
  idle: "{forces} {forces:is|are} zero throughout."
  sides: Each diagram is drawn across the members.
  apart: For clarity the members are drawn apart.
  axial-only: Member {bar} has only its axial force, {force}.
  astride: The block for a two-force member is centred on it.
  junction: "The members' moments on joint {joint}, counter-clockwise, balance: {balance}"
  wall: Working from the free end gives {value} at {joint}, equal in size to the reaction {reaction}.
  wall-in-space: "The cuts used no reaction, yet at {joint} their sizes match: {pairs}."
  pair: "{force} with {reaction}"
  in-space: "Positive values are drawn along each member's own axes: {ways}."
  toward: toward {axis} for {forces}
  both-sides: Working from either side gives {value} at {place}.
  jump: Working from the two ends gives a jump in {M} at {place} of {jump}, which is the couple there.
  compression-side: "{M} is drawn on the side that is in compression."
  fibre: A positive {M} stretches the dashed side of a member.
  symbolic: The diagrams are drawn for one choice of the symbols; their labels hold in general.
  lead-check: Check.
  check: The formulas give {test} at {joints}, as they must at a hinge, or at an end with no couple on it.

geometry:
  lead: Geometry.
  slope: "{members} {members:slopes|slope} at {angle}."
  length: "{members} {members:is|are each} {length} long."
  length-unitless: "{members} {members:has|each have} length {length}."
  table: The sloping members measure as follows.
  above: "{joint} is {across} across from {start}, and {up} above it."
  below: "{joint} is {across} across from {start}, and {up} below it."
  on-arc: At {joint}, {angle}.
  centre: The arc's centre is {place}.

area:
  title: Jumps and areas
  where: From the left
  peak: In {span}, {V} passes through zero, so {M} has a turning point. The table uses this place.
  stretch: "{start} to {end}"
  shear-down: "{V} jumps by each upward force, and along a stretch falls by the area of the downward load."
  shear-up: "{V} jumps by each downward force, and along a stretch rises by the area of the downward load."
  moment-down: "{M} rises by the area under {V}, and jumps up by a clockwise couple and down by a counter-clockwise one."
  moment-up: "{M} falls by the area under {V}, and jumps up by a clockwise couple and down by a counter-clockwise one."
  normal: "{N} rises by each force to the left."

apart:
  title: The pieces taken apart
  why: At each pin, the forces on the pieces are equal and opposite. Their senses are assumed as drawn.
  why-pins: A pin and a piece on it exert equal and opposite forces on each other. {joints:Pin|Pins} {joints} {joints:is|are} drawn alone, as {joints:it carries|each carries} more than two forces. The senses are assumed as drawn.
  piece: "On {piece}: {forces}."

symmetry:
  title: By symmetry
  equal: By symmetry, {mirror} equals {force}.
  rest: "Each force on the other half mirrors one already found: {results}."
  other-half: The other half, by symmetry
  mirrors: "{image} mirrors {source}"
  segments-alike: "{pairs}. At mirrored points {N} and {M} are the same, and {V} changes sign. With {variable} from each segment's first joint:"
  segments: "{pairs}. The internal forces have the same sizes at mirrored points. With {variable} from each segment's first joint, they are:"

# What the brief page says in place of the fuller sentences above.
brief:
  step: "{number}"
  simple: The truss is simple and properly supported, with {test}, so statics is enough.
  compound: The truss is compound and properly supported, with {test}, so statics is enough.
  linked: "The simple trusses {one} and {other} are joined by {links}."
  linked-halves: "Two simple trusses are joined by {links}."
  hinge: the pin at {joint}
  links: "{bars:member|members} {bars}"
  trapezoid: Split the load from {start} to {end} into a rectangle and a triangle. The rectangle comes to {total}, at its middle.
  on-top: The triangle comes to {total}, a third of the way from its tall end, {place}.
  wide-cut: The cut crosses {count} members.
  known-pin: The {joints:force|forces} at {joints} {joints:is|are} already known.
  substitute: Put in {forces} from above.
  symmetric-load: The load from {start} to {end} is symmetric, so it acts at its middle. Integrate it for its total.
  nearly-cancels: The terms in the unknown nearly cancel, so it is very sensitive to the geometry, and even these figures give it only roughly.
  link: A link, like a cable, acts only along its own line, so that is the line of {forces}.
  term-by-term: Work in powers of {distance}, which is 0 at the lower limit and {length} at the upper one.
  complex: The truss is complex but stable, with {test}, so statics is enough.
  truss: The truss is stable, with {test}, so statics is enough.
  one-body: The {structure} is stable, with {count} unknown reactions, so statics is enough.
  pieces: Taken apart, the {structure} gives {count} independent equations for its {count} unknowns, so statics is enough.
  pieces-and-pins: Taken apart, the {structure} gives 3 equations for each piece and 2 for {pins:the pin|each of the pins} {pins}. That makes {count} independent equations for its {count} unknowns, so statics is enough.
  more-figures: Numbers are printed rounded, but carried in full.
  signs: Signs.
  origin: Measure {variable} to the right from {joint}.
  length-unit: A moment written {short} means {full}.
  lengths-in: Lengths are in {length}, which results in letters leave out.
  about-lines: A moment about a line is positive by the right-hand rule, from its first letter to its second.
  on-the-pin: Each piece acts on the pin with the opposite of the force that the pin puts on it.
  hinge-forces: Hinge forces.
  answer: Answer.
  moment-unit: With lengths in {length}, the moments are in {unit}.
  on-piece: "A name such as {force} is for a force from pin {joint} on piece {body}."
  assume-tension: Unknown members are drawn in tension.
  assume-compression: Unknown members are drawn in compression.
  flip: Shading marks a reaction{kinds:| or pin force} that comes out negative, and so acts against its arrow.
  flip-tension: "Shading marks a member force or reaction that comes out negative, and so acts against its arrow: a member is then in compression."
  flip-compression: "Shading marks a member force or reaction that comes out negative, and so acts against its arrow: a member is then in tension."
  carry: Later sums keep the arrow and the minus sign.
  redraw: Later diagrams show that arrow reversed.
  beam-shear-down: "{V} is positive downward on the cut face of the left-hand part, and {M} is positive when the beam sags."
  beam-shear-up: "{V} is positive upward on the cut face of the left-hand part, and {M} is positive when the beam sags."
  space-down: "On each member {x} runs along it, in the order of its letters, {y} points up (or as nearly as it can), and {z} makes a right-handed set. Take a cut face whose outward normal is along {x}. There the axial force {N}, the torque {T} and the bending moments point along the positive axes, and the shears along the negative ones. Moments are drawn with double heads; on a cut, they are taken about the cut."
  space-up: "On each member {x} runs along it, in the order of its letters, {y} points up (or as nearly as it can), and {z} makes a right-handed set. Take a cut face whose outward normal is along {x}. There the axial force {N}, the torque {T}, the shears and the bending moments all point along the positive axes. Moments are drawn with double heads; on a cut, they are taken about the cut."
  not-drawn: For clarity, the figures leave out components that are zero.
  cut-first: No joint can be solved yet, as none has only two unknowns, so take a section.
  no-easy-joint: No joint has only two unknowns yet. There are {count} here, but one can be isolated.
  frame-shear-down: "{V} is positive when it turns the part clockwise, and {M} when it stretches the right-hand side as you walk from the first joint of a segment to its second."
  frame-shear-up: "{V} is positive when it turns the part counter-clockwise, and {M} when it stretches the right-hand side as you walk from the first joint of a segment to its second."
  whole: Take the whole {structure}.
  piece: "Take this piece, since it has only {count:one unknown,|the unknowns} {unknowns}."
  unknowns: The {unknowns:unknown is|unknowns are} {unknowns}.
  level-first: Settle the horizontal forces first, starting here.
  arm: The arm of {force} is {arm}, at right angles to it.
  on-axis: "{gone} {gone:meets|each meet} {axis}, so moments about it leave only {target}."
  meets-or-parallel: "{gone} {gone:meets|meet} {axis}, and {parallel} {parallel:is|are} parallel to it. So moments about it leave only {target}."
  meets-axis: "{gone} {gone:meets|each meet} {axis} or {gone:is|are} parallel to it, so moments about it leave only {target}."
  in-line: Only {bars} carry a force here, and they are in line, so their forces are equal.
  one-left: Only {force} is unknown.
  together: "{unknowns} must be found together. Write the others in terms of {letters}, and substitute."
  letters: No sum has just one unknown, so work in terms of {letters} for now.
  resultants: A distributed load is replaced by its resultant.
  along: One that runs along a member acts on its axis, though it is drawn beside it.
  stretch: from {start} to {end}
  rectangle: The uniform {stretches:load|loads} {stretches} {stretches:comes|each come} to {total}, at {stretches:its middle|their middles}.
  triangle: The triangle of load from {start} to {end} comes to {total}, a third of the way from its tall end, {place}.
  projection: From {start} to {end} the load is uniform over the arc's projection, and comes to {total}, midway between them.
  check: "Test the results on {body}:"
  other-side: To test {force}, balance the other side of the last cut. First find the reactions that this needs.
  cut-side: the {side}, cut off by {cut}
  check-notes: Test the results on {body}.
  peaks: "The moment has a turning point wherever the shear is zero:"
  changes-at: The moment changes sign at {places}.
  changes-if: "The moment changes sign within {span} only if {conditions}:"
  changes-in: "The moment changes sign within {span}:"
  changes-too: "The moment changes sign at {places}, and also within {span}:"
  moment-check: "{test} at {joints}, as it must be at a hinge or at an end with no couple."
  end-check: "{test} at {joints}, as it must be at an end that is free to turn."
  legend: In the figure, thick members are in compression (C), and thin ones in tension (T).
  legend-unit: In the figure, forces are in {unit}; thick members are in compression (C), and thin ones in tension (T).
  pin-forces: Pin forces.
  pins: "Each is given as it acts on the piece."
  pins-of-bars: At the end of a two-force member it is that member's force, {forces}, resolved along {x} and {y}.
  answers: Answers.
  bare: Nothing acts on the {side} of a cut here, so {zeros}.
  idle: The other {forces:sum has|sums have} no load in {forces:it|them}, so {zeros}.
  answers-title: Answers

# And what it says when a rule comes up again.
again:
  both: Again only two members meet, with no load.
  two-bars: Again only {bar} and {others} meet, with no load.
  collinear: "{others} are in line and there is no load, so {bar}, alone across that line, carries nothing."
  load-in-line: "{others} act along one line, so {bar} carries nothing."
  alone: Nothing is left to balance {bar}.
  coplanar: "{others} lie in one plane, so {bar} carries nothing."
  peak: "In {span}:"
  slid: Slide {force} to {joint}.

deflected:
  truss: The movement is exaggerated, and assumes that every member has the same stiffness {EA}.
  bodies: The movement is exaggerated, and assumes the same stiffness throughout, with {ratio} where {d} is the structure's overall size.
  bars: Members in tension (thin) stretch, and those in compression (thick) shorten.
  idle: "{bars} (dashed) {bars:carries|carry} no force, so {bars:it keeps its|they keep their} length."
  sliding: The {joints:support|supports} at {joints} {joints:lets|let} the structure slide.
  hinges: The pieces turn by different amounts at {joints}, so the shape can kink there.
  unit-load: "Joint {joint} moves most. To find how far it moves {way}, put a unit load {way} on it alone, and solve the truss as before for the forces {f}. Tension is positive, and a member in which {F} or {f} is zero adds nothing."
  largest: The largest movement is {size}, in the problem's units.  # no longer printed; older copies have it
  symbolic: It is drawn for one choice of the symbols.

course:
  problem: Problem {number}
  points: "({points} {points:point|points})"
  student: "Name: {name}"
  identity: "ID: {id}"
  variant: Variant {id}
  solutions: "{title}: solutions"
  key: "{title}: answer key"
  quiz-signs: Reactions and pin forces are positive to the right, upward and counter-clockwise. Internal forces are positive for tension, sagging, and shear that acts downward on the left-hand part.
  quiz-bars: Give tension as positive and compression as negative.
  quiz-reaction: the support's reaction, positive {way}
  quiz-pin: the force from the pin, positive {way}
  quiz-max: the highest value of {force}, with its sign
  quiz-min: the lowest value of {force}, with its sign
  quiz-paths: The joints are taken in the {paths:order|orders} {paths}.
  quiz-upright: On a vertical member, {y} is along {rising} if the member rises and along {falling} if it falls.
  quiz-ask: Find {quantity}.
  quiz-ask-unit: Find {quantity}, in {unit}.
  quiz-bank: "Problem {number}: {title}"
  quiz-variant: "{bank}, variant {number}"
  quiz-part: "{bank}, part {number}"
  quiz-item: "{variant}: {quantity}"
  quiz-tolerance: An answer within {percent}% is accepted.

# What the server answers. The words of the pages themselves are in web/.
browser:
  no-lines: This problem asks for an argument in words, so there are no lines to check.
  not-separated: That cut does not separate the truss. Drag it right across.
  not-across: Drag right across the {structure} to cut it.
  too-long: this solution is too long to preview; download it, or use 'find' to ask for less

summary:
  reactions: Reactions.
  tension: T
  compression: C
  zero: zero-force
  tension-if: tension if {condition}
  zero-force: The zero-force {bars:member is|members are} {bars}.
  dashed: Dashed members carry no force.
  unfound: Grey members were not asked for.
  no-zero-force: There are no zero-force members.
  legend: T is tension and C is compression. In the figure, compression members are thick.
  legend-unit: T is tension and C is compression. In the figure, compression members are thick and member forces are in {unit}.
  source: "Source: {source}"

table:
  joint: Joint
  member: Member
  stretch: Load on
  shape: Shape
  acts: Acts
  force: Force
  sense: Sense
  along: Along
  length: Length
  slope: Slope
  pin: Pin
  on: acting on
  resultant: Resultant
  section: Section
  segment: Segment
