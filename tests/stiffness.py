"""An independent route to every answer: the stiffness method, in floating point.

It reads a problem as plain data and shares no code with the tutor. A determinate structure has the same forces
whatever its stiffness, so this also gives displacements for any EA and EI.
"""

import math
import re
from itertools import pairwise

import numpy as np

X, Y, Z = np.eye(3)
_TRIG = {f.__name__: (lambda degrees, f=f: f(math.radians(degrees))) for f in (math.sin, math.cos, math.tan)}
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)


def _unit(vector):
    return vector / np.linalg.norm(vector)


class Model:
    def __init__(self, spec, symbols=None, pieces=4, ea=1.0, ei=1.0):
        self.spec, self.names, self.pieces, self.ea, self.ei = spec, dict(symbols or {}), pieces, ea, ei
        for name, given in spec.get("given", {}).items():
            first = given["from"] if isinstance(given, dict) else given[0] if isinstance(given, list) else given
            self.names[name] = self.value(first)
        self.space = any(isinstance(at, list) and len(at) == 3 for at in spec["joints"].values())
        self.is_beam = not spec.get("members") and not spec.get("bodies")
        self.points = {name: self._vector(at) for name, at in spec["joints"].items()}
        self.index, self.elements, self.bars, self.loads = {}, [], {}, []
        self._build()
        self._solve()

    def value(self, text, **more):
        text = re.sub(r"^(\d+) lb$", r"\1/1000", str(text)).replace("^", "**")
        text = re.sub(r"(?<![\w.])([\d.]+)(?=[A-Za-df-z(])", r"\1*", text)
        return float(eval(text, {"sqrt": math.sqrt, **_TRIG, **self.names, **more}))

    def _vector(self, parts):
        parts = [self.value(part) for part in (parts if isinstance(parts, list) else [parts])]
        return np.array([*parts, 0.0, 0.0][:3])

    def _way(self, item):
        if "angle" in item or "surface" in item:
            angle = self.value(item["angle"]) if "angle" in item else self.value(item["surface"]) + 90
            return _TRIG["cos"](angle) * X + _TRIG["sin"](angle) * Y
        word, up = item.get("direction", "up"), Z if self.spec.get("vertical") == "z" else Y
        if isinstance(word, list):
            return _unit(self._vector(word))
        axes = {"up": up, "down": -up, "right": X, "left": -X, "x": X, "y": Y, "z": Z}
        return -axes[word[1]] if word[0] == "-" else axes[word.lstrip("+")]

    def _place(self, word):
        """The joint for a name, or for a position on a beam."""
        if str(word) in self.points:
            return str(word)
        point = self._vector(word)
        name = next((name for name, at in self.points.items() if np.allclose(at, point)), f"@{word}")
        self.points[name] = point
        return name

    def _dofs(self, kind, key):
        return [self.index.setdefault((kind, key, axis), len(self.index)) for axis in range(3)]

    def _bodies(self):
        if not self.is_beam:
            for body in self.spec.get("bodies", []):
                body = {"path": body} if isinstance(body, list) else body
                paths = body.get("paths") or [body["path"]]
                yield (
                    body.get("name", "".join(paths[0])),
                    paths,
                    self._vector(body["centre"]) if "centre" in body else None,
                )
            return
        for load in self.spec.get("loads", []):
            for key in {"at", "from", "to"} & set(load):
                self._place(load[key])
        order = sorted(self.points, key=lambda name: self.points[name][0])
        stops = [0, *sorted(order.index(hinge) for hinge in self.spec.get("hinges", [])), len(order) - 1]
        for first, last in pairwise(stops):
            yield order[first] + order[last], [order[first : last + 1]], None

    def _build(self):
        for member in self.spec.get("members", []):
            text = "".join(member).replace("-", "")
            a, b = next(
                (a, text[len(a) :]) for a in self.points if text.startswith(a) and text[len(a) :] in self.points
            )
            span = self.points[b] - self.points[a]
            self.bars[a + b] = (
                self._dofs("u", a) + self._dofs("u", b),
                np.concatenate([-_unit(span), _unit(span)]),
                np.linalg.norm(span),
            )
        self.edges = []
        for name, paths, centre in list(self._bodies()):
            for path in paths:
                for a, b in pairwise(path):
                    self.edges.append(self._edge(name, path, a, b, centre))

    def _edge(self, body, path, a, b, centre):
        p, q = self.points[a], self.points[b]
        if centre is None:
            length, curve = np.linalg.norm(q - p), lambda f: (p + f * (q - p), _unit(q - p))
        else:
            radius, start = np.linalg.norm(p - centre), math.atan2(*(p - centre)[1::-1])
            sweep = (math.atan2(*(q - centre)[1::-1]) - start + math.pi) % math.tau - math.pi
            length = radius * abs(sweep)

            def curve(f):
                spoke = math.cos(start + f * sweep) * X + math.sin(start + f * sweep) * Y
                return centre + radius * spoke, np.cross(Z, spoke) * np.sign(sweep)

        nodes = [a, *((body, a, b, i) for i in range(1, self.pieces)), b]
        elements = []
        for i, (m, n) in enumerate(pairwise(nodes)):
            dofs = self._dofs("u", m) + self._dofs("r", (body, m)) + self._dofs("u", n) + self._dofs("r", (body, n))
            ends = curve(i / self.pieces)[0], curve((i + 1) / self.pieces)[0]
            elements.append({"dofs": dofs, "ends": ends, "k": self._beam(*ends), "load": np.zeros(12)})
        self.elements += elements
        return {
            "body": body,
            "path": path,
            "joints": (a, b),
            "length": length,
            "curve": curve,
            "elements": elements,
            "centre": centre,
        }

    def _beam(self, p, q):
        """From the flexibility of a cantilever, whose section is the same about both axes."""
        length, t = np.linalg.norm(q - p), _unit(q - p)
        along, skew = np.outer(t, t), np.cross(np.eye(3), t)
        across = np.eye(3) - along
        coupling = -skew * length**2 / (2 * self.ei)
        shift = along * length / self.ea + across * length**3 / (3 * self.ei)
        flexibility = np.block([[shift, coupling], [coupling.T, np.eye(3) * length / self.ei]])
        relative = np.block(
            [
                [-np.eye(3), skew * length, np.eye(3), np.zeros((3, 3))],
                [np.zeros((3, 3)), -np.eye(3), np.zeros((3, 3)), np.eye(3)],
            ]
        )
        return relative.T @ np.linalg.inv(flexibility) @ relative

    def _route(self, start, end):
        names = list(dict.fromkeys(edge["body"] for edge in self.edges))
        for allowed in [[name] for name in names] + [names]:
            trails = [([start], [])]
            for joints, route in trails:
                if joints[-1] == end:
                    return route
                for edge in (edge for edge in self.edges if edge["body"] in allowed and joints[-1] in edge["joints"]):
                    forward = edge["joints"][0] == joints[-1]
                    if edge["joints"][forward] not in joints:
                        trails.append(([*joints, edge["joints"][forward]], [*route, (edge, forward)]))
        raise AssertionError("no route")

    def _spread(self, load):
        route = self._route(self._place(load["from"]), self._place(load["to"]))
        whole, walked, shape = sum(edge["length"] for edge, _ in route), 0.0, load["distributed"]
        for edge, forward in route:
            # Many short panels, because a load per projection has a kink where an arc turns back.
            panels = 40 if edge["centre"] is not None and "per" in load else 1
            for i, element in enumerate(edge["elements"]):
                for k, (node, weight) in (
                    (k, pair) for k in range(panels) for pair in zip(_NODES, _WEIGHTS, strict=True)
                ):
                    share = (k + (node + 1) / 2) / panels
                    f = (i + share) / self.pieces
                    point, tangent = edge["curve"](f)
                    x = walked + edge["length"] * (f if forward else 1 - f)
                    w = (
                        np.interp(x, [0, whole], [self.value(w) for w in shape])
                        if isinstance(shape, list)
                        else self.value(shape, x=x)
                    )
                    way = (
                        np.cross(tangent, Z) * (1 if forward else -1)
                        if load.get("direction") == "normal"
                        else self._way(load)
                    )
                    w *= np.linalg.norm(np.cross(tangent, way)) if load.get("per") == "projection" else 1
                    force = way * w * weight / 2 * edge["length"] / self.pieces / panels
                    p, q = element["ends"]
                    couple = np.cross(point - p - (q - p) * share, force) / 2
                    element["load"] += np.concatenate([force * (1 - share), couple, force * share, couple])
            walked += edge["length"]

    def _turns_at(self, item, joint):
        body = item.get("body") or next(edge["body"] for edge in self.edges if joint in edge["joints"])
        return self._dofs("r", (body, joint))

    def _restraints(self):
        for joint, support in self.spec.get("supports", {}).items():
            support = {"type": support} if isinstance(support, str) else support
            axes, turns = ("xyz", ["rx", "ry", "rz"]) if self.space else ("xy", ["rz"])
            words = {"pin": [*axes], "ball": [*axes], "fixed": [*axes, *turns], "slider": ["", *turns]}
            for word in support.get("restrains") or words.get(support["type"], [""]):
                way = self._way({"direction": word[-1]} if word else support)
                yield (
                    joint,
                    word[:1] == "r",
                    self._turns_at(support, joint) if word[:1] == "r" else self._dofs("u", joint),
                    way,
                )

    def _solve(self):
        size = len(self.index)
        stiffness, loads = np.zeros((size, size)), np.zeros(size)
        for load in self.spec.get("loads", []):
            if "distributed" in load:
                self._spread(load)
            elif "force" in load:
                force = load["force"]
                loads[self._dofs("u", self._place(load["at"]))] += (
                    self._vector(force) if isinstance(force, list) else self.value(force) * self._way(load)
                )
            else:
                turn = Z * (-1 if load.get("direction") == "cw" else 1)
                loads[self._turns_at(load, self._place(load["at"]))] += (
                    self._vector(load["moment"]) if self.space else self.value(load["moment"]) * turn
                )
        for dofs, row, length in self.bars.values():
            stiffness[np.ix_(dofs, dofs)] += np.outer(row, row) * self.ea / length
        for element in self.elements:
            stiffness[np.ix_(element["dofs"], element["dofs"])] += element["k"]
            loads[element["dofs"]] += element["load"]
        self.restraints = list(self._restraints())
        held = np.zeros((len(self.restraints), size))
        for row, (*_, dofs, way) in zip(held, self.restraints, strict=True):
            row[dofs] = way
        live = [i for (kind, _, axis), i in self.index.items() if self.space or (axis == 2) == (kind == "r")]
        stiffness, held = stiffness[np.ix_(live, live)], held[:, live]
        energies = np.linalg.eigvalsh(stiffness + held.T @ held)
        self.mechanisms = int((energies < 1e-12 * energies[-1]).sum())
        unknowns = len(self.bars) + len(held) + len(self.elements) * (6 if self.space else 3)
        self.redundants = unknowns - len(live) + self.mechanisms
        self.softest = energies[0] / energies[-1]
        if not self.mechanisms:
            system = np.block([[stiffness, -held.T], [held, np.zeros((len(held), len(held)))]])
            answer = np.linalg.solve(system, np.concatenate([loads[live], np.zeros(len(held))]))
            self.moves, self.held = np.zeros(size), answer[len(live) :]
            self.moves[live] = answer[: len(live)]

    @property
    def determinate(self):
        return not self.mechanisms and not self.redundants

    def member(self, name):
        dofs, row, length = self.bars[name]
        return row @ self.moves[dofs] * self.ea / length

    def reaction(self, joint):
        total = np.zeros((2, 3))
        for (at, turns, _, way), size in zip(self.restraints, self.held, strict=True):
            total[int(turns)] += way * size * (at == joint)
        return dict(zip(("x", "y", "z", "mx", "my", "mz", "m"), [*total.flat, total[1, 2]], strict=True))

    def displacement(self, joint):
        return self.moves[self._dofs("u", joint)]

    def stations(self):
        """Between joints: the path, the running coordinate, the tangent, and the force and moment on the face behind."""
        walked = {}
        for edge in self.edges:
            key = edge["body"], tuple(edge["path"])
            start = self.points[edge["joints"][0]][0] if self.is_beam else walked.get(key, 0.0)
            span = edge["length"] / (
                1 if edge["centre"] is None else np.linalg.norm(edge["curve"](0)[0] - edge["centre"])
            )
            walked[key] = start + span
            for i, element in enumerate(edge["elements"][:-1], 1):
                ends = element["k"] @ self.moves[element["dofs"]] - element["load"]
                yield (
                    edge["path"],
                    start + span * i / self.pieces,
                    edge["curve"](i / self.pieces)[1],
                    ends[6:9],
                    ends[9:],
                )
