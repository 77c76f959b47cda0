"""The way along bodies from one joint to another, for a load that is spread between them."""

from tutor.elements.layout import Layout
from tutor.files.fields import Fields
from tutor.files.nodes import Node
from tutor.model.curves import Edge

Route = list[tuple[Edge, bool]]  # each edge, and whether it is walked along its path


def route_between(start: str, end: str, layout: Layout, fields: Fields, item: Node) -> Route:
    if start == end:
        raise item.error("this distributed load starts and ends at the same point")
    chosen = layout.owner(fields, start, item, "this load") if "body" in fields else None
    ending = {body.name for body in layout.bodies_at[end] if chosen in (None, body.name)}
    within = {
        body.name: _walk(start, end, layout, body.name) for body in layout.bodies_at[start] if body.name in ending
    }
    if len(within) > 1:
        raise item.error(f"this load could lie on {' or '.join(within)}; say which with 'body: {min(within)}'")
    if within:
        return next(iter(within.values()))
    if any({member.start, member.end} == {start, end} for member in layout.members):
        raise item.error(f"the member {start}{end} takes no load between its joints; a bar that bends goes in 'bodies'")
    if route := _walk(start, end, layout, chosen):
        return route
    raise item.error(f"no body leads from {start} to {end}")


def _walk(start: str, end: str, layout: Layout, body: str | None) -> Route:
    """By the fewest edges, of one body or of any. The search spreads no farther than it must."""
    arrivals: dict[str, tuple[Edge, bool] | None] = {start: None}
    queue = [start]
    for here in queue:
        if end in arrivals:
            break
        for edge in layout.edges_at[here]:
            if body in (None, edge.body) and (there := edge.other_end(here)) not in arrivals:
                arrivals[there] = edge, edge.joints[0] == here
                queue.append(there)
    route = []
    while step := arrivals.get(end):
        route.append(step)
        end = step[0].other_end(end)
    return route[::-1]
