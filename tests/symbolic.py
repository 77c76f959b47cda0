"""Seeded random structures in symbols, and values for the symbols that meet their assumptions."""

import math
import random
import re

ANGLES = ("alpha", "beta", "theta", "phi")
DOWN, UP = {"direction": "down"}, {"direction": "up"}


def finish(spec, assume=()):
    words = re.findall(r"[A-Za-z]\w*", re.sub(r"(?<![A-Za-z])\d+(?=[A-Za-z])", " ", f"{spec} {assume}"))
    known = ["P", "Q", "w", "w1", "w2", "M0", "a", "b", "h", "L", "R", *ANGLES]
    return {"symbols": [name for name in known if name in words], "assume": list(assume), **spec}


def beam(rng):
    places, assume = rng.choice([
        (["L/2", "3*L/4"], []), (["L/4", "2*L/3"], []), (["L/3", "2*L/3"], []), (["a", "b"], ["a < b", "b < L"]),
        (["a", "L - a"], ["2*a < L"]), (["a", "2*a"], ["2*a < L"]),
    ])  # fmt: skip
    spec = {"joints": {"A": 0, "B": places[0], "C": places[1], "D": "L"}}
    spec |= rng.choice([
        {"supports": {"A": "pin", "D": "roller"}}, {"supports": {"A": "pin", "D": "roller"}},
        {"supports": {"A": "pin", "C": "roller"}}, {"supports": {"B": "pin", "C": "roller"}},
        {"supports": {"A": "fixed"}}, {"supports": {"A": "fixed", "D": "roller"}, "hinges": [rng.choice("BC")]},
    ])  # fmt: skip
    loads = []
    for _ in range(rng.randint(1, 2)):
        start, end = sorted(rng.sample("ABCD", 2))
        shape = rng.choice(["w", "w", "w", [0, "w"], ["w", 0], ["w1", "w2"], "w*sin(pi*x/L)"])
        loads.append(rng.choice([
            {"at": rng.choice("BCD"), "force": rng.choice(["P", "Q", "w*L"]), **rng.choice([DOWN, DOWN, DOWN, UP])},
            {"at": rng.choice("AD"), "moment": "M0", "direction": rng.choice(["cw", "ccw"])},
            {"from": start, "to": end, "distributed": shape, **DOWN},
            {"from": "A", "to": "D", "distributed": shape, **DOWN},
        ]))  # fmt: skip
    return finish(spec | {"loads": loads}, assume)


def truss(rng):
    apex, assume = rng.choice([
        (["a", "h"], []), (["a", "h"], ["a < L"]), (["L/2", "L*tan(theta)/2"], ["theta > 45"]),
        ({"from": "A", "length": "a", "angle": "theta"}, ["theta > 50"]),
        ({"from": "A", "length": "a", "angle": "2*theta"}, []),
        ({"from": "A", "length": "a", "angle": "theta"}, ["theta > 100", "theta < 160"]),
        (["a", "sqrt(R^2 - a^2)"], []), (["L/2", "sqrt((h - a)^2)"], rng.choice([[], ["h < a"]])),
    ])  # fmt: skip
    way = rng.choice([
        DOWN, {"angle": "-alpha"}, {"angle": "180 + alpha"}, {"angle": "-2*alpha"}, {"direction": ["b - h", "-h"]},
        {"direction": [0, "b - h"]},
    ])  # fmt: skip
    roller = rng.choice(
        ["roller", "roller", {"type": "roller", "angle": "90 + beta"}, {"type": "roller", "angle": "2*beta"}]
    )
    loads = [{"at": "B", "force": "P", **way}, *rng.choice([[], [{"at": "C", "force": "Q", "direction": "left"}]])]
    spec = {"joints": {"A": [0, 0], "B": apex, "C": ["L", 0]}, "members": ["AB", "BC", "AC"]}
    return finish(spec | {"supports": {"A": "pin", "C": roller}, "loads": loads}, assume)


def frame(rng):
    per = rng.choice([{}, {"per": "projection"}])
    loads = [rng.choice([
        {"from": "A", "to": "B", "distributed": "w", **DOWN, **per}, {"at": "B", "force": "P", **DOWN},
        {"from": "B", "to": "C", "distributed": "w", **DOWN, **per}, {"at": "B", "force": ["Q", "-P"]},
    ])]  # fmt: skip
    knee, assume = rng.choice([
        (["a", "h"], []), (["a", "h"], ["a < L"]), (["a", "h"], ["L < a"]), ([0, "h"], []),
        ({"from": "A", "length": "a", "angle": "alpha"}, ["alpha > 45", "a < L"]),
    ])  # fmt: skip
    held = rng.choice([
        {"bodies": [["A", "B", "C"]], "supports": {"A": "pin", "C": "roller"}},
        {"bodies": [["A", "B", "C"]], "supports": {"A": "fixed"}},
        {"bodies": [["A", "B"], ["B", "C"]], "supports": {"A": "pin", "C": "pin"}},
    ])  # fmt: skip
    return finish({"joints": {"A": [0, 0], "B": knee, "C": ["L", 0]}, **held, "loads": loads}, assume)


def arc(rng):
    end = rng.choice([
        [0, "R"], ["R*cos(alpha)", "R*sin(alpha)"], ["R*cos(2*alpha)", "R*sin(2*alpha)"],
        ["-R*sin(alpha)", "R*cos(alpha)"], ["a", "sqrt(R^2 - a^2)"], ["a - b", "sqrt(R^2 - (a - b)^2)"],
    ])  # fmt: skip
    load = rng.choice([
        {"at": "B", "force": "P", **DOWN}, {"at": "B", "force": ["Q", "-P"]}, {"at": "B", "force": ["-Q", "-P"]},
        {"from": "A", "to": "B", "distributed": "w", **DOWN, "per": "projection"},
        {"from": "A", "to": "B", "distributed": "w", "direction": "left", "per": "projection"},
        {"from": "A", "to": "B", "distributed": "w", "direction": "normal"},
    ])  # fmt: skip
    spec = {"joints": {"A": ["R", 0], "B": end}, "bodies": [{"path": ["A", "B"], "centre": [0, 0]}]}
    return finish(spec | {"supports": {"A": "fixed"}, "loads": [load]})


FAMILIES = {"beam": beam, "truss": truss, "frame": frame, "arc": arc}


def example(family, seed):
    return FAMILIES[family](random.Random(f"{family} {seed}"))


def allowed_values(spec, count, seed=0):
    """Short decimals, spread widely. The tutor takes no part in choosing them."""
    rng, found = random.Random(seed), []
    widest = 170 if "theta > 100" in spec["assume"] else 88
    radicands = re.findall(r"sqrt\((R\^2 - (?:a|\(a - b\))\^2)\)", str(spec))
    while len(found) < count:
        values = {
            name: rng.randint(4, 2 * widest) / 2 if name in ANGLES else round(math.exp(rng.gauss(1.2, 1.1)) + 0.05, 2)
            for name in spec["symbols"]
        }
        values = {name: min(value, 88) if name in ("alpha", "beta") else value for name, value in values.items()}
        rules = [*spec["assume"], *(f"{radicand} > 0.001".replace("^", "**") for radicand in radicands)]
        if len(set(values.values())) == len(values) and all(eval(rule, {}, values) for rule in rules):
            found.append(values)
    return found
