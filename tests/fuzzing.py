"""Damage good input at random. For a long run: `python tests/fuzzing.py TARGET SECONDS [FIRST_SEED]`."""

import itertools
import random
import re
import sys
import time
import traceback
from functools import cache

from helpers import SHIPPED, problem_of

import tutor
from tutor.files.disk import shipped_problems

ATOMS = [
    *"0 1 2 -1 0.5 1e18 1e-18 1e400 30 90 180 1/3 0/0 pi a L P x w theta sqrt sin cos tan sqrt(2) sqrt(-1) tan(90) kN m".split(),
    *"+ - * / ^ ** ( ) ( ) [ ] { } , : = < > . ' \" \\ # & ! | _ ° × − √ ² ½ Σ θ → ∞ \u0663 \u200b \x00 \U0001f600 ~ % $".split(
        " "
    ),
    *(" ", "\n", "\t"),
]
KEYWORDS = "A B C D AB pin roller fixed link slider down left normal cw ccw at from to force moment distributed direction angle body per projection reactions pins diagrams deflected-shape zero-force sections joints [] {} null".split()
LINES = [
    *("whole truss", "joint A", "part B D", "section through CD, DG, GF, right", "0 < x < 2 from the right"),
    *("segment AB", "cut at B", "assume AB, AF compression", "assume A_x left", "assume V reversed"),
    *("sum Fy: Ay + Dy = 7.5", "ΣM_A = 0 → 9Dy - 30 = 0", "-Fab - .707Fbc = 0", "F_AB = 3.13 kN (C)"),
    *("M = 35x - 5x^2 - 50", "V(6-) = -25", "Mmax = 11.25 at x = 2", "x = 3.5", "theta = 53.13", "tan(alpha) = 4/3"),
    *("W = 10*6", r"\sum F_x = \frac{3}{5} F_{AB} + A_x = 0", "Ay = By = P/2", "sum Mz_A: Ay sin 30 - 4 = 0"),
    *(
        "Taking moments about A we get 6 R2 = (24 x 3) + 9*8",
        "The reaction at B is 3 1/3 kN, acting upwards",
        "AB is in tension",
    ),
    *(
        "SF @ A = 9 kN",
        "M = 9x - 2<x-6>^2 + 24[x-6]",
        "at x = 2 m from B, V_AB = 0; when x = 4, M = 7",
        "let S1 be the force in AB",
    ),
    *(
        r"$T_{DA} = T_{DA}(0.6\hat{i} - 0.8k)$ **answer**",
        "r_AD = <3, 0, -4>",
        "total load = mg + wL = 33 kN",
        "|V|max = 15 (t)",
    ),
    *(
        "T L sin θ - W(L/2) = 0 ...(1)",
        "x/9 = (6 - x)/15",
        "zero shear at 2.25 m",
        "= 35 kN, i.e. 5 kN down",
        "RA = 6.67 RB = 3.33",
    ),
]


def damaged(rng, text, extra, times):
    for _ in range(times):
        tokens = re.findall(r"\w+|\W", text) or [""]
        words = [i for i, token in enumerate(tokens) if token[:1].isalnum()]
        i = rng.choice(words) if words and rng.random() < 0.7 else rng.randrange(len(tokens))
        new = rng.choice(rng.choice([ATOMS, extra, tokens, [tokens[j] for j in words] or tokens]))
        tokens[i] = rng.choice([new, new, new, tokens[i] + new, ""])
        text = "".join(tokens)
    return text


def expression(rng, depth):
    if depth == 0:
        return rng.choice(ATOMS[:18])
    left, right = expression(rng, depth - 1), expression(rng, rng.randrange(depth))
    return rng.choice(
        [f"({left}){rng.choice('+-*/^')}({right})", f"{rng.choice(['sqrt', 'sin', 'cos', 'tan'])}({left})"]
    )


def attempt(text, format):
    try:
        tutor.render(tutor.solve(problem_of(text)), format)
    except tutor.TutorError:
        return "refused"
    except BaseException as error:
        error.add_note(text)
        raise
    return "accepted"


def values(rng):
    slots = ["3", "4", "10", "-60"]
    slots[rng.randrange(4)] = damaged(rng, expression(rng, rng.randrange(4)), ATOMS, rng.choice([0, 0, 1]))
    text = "symbols: [a, L, P, w, theta]\njoints: {{A: [0, 0], B: ['{}', '{}'], C: [6, 0]}}\nmembers: [AB, BC, AC]\nsupports: {{A: pin, C: roller}}\nloads: [{{at: B, force: '{}', angle: '{}'}}]"
    return attempt(text.format(*slots), rng.choice(["json", "text", "tex"]))


def problems(rng):
    text = re.sub(
        r"(?m)^(#|title|source|statement).*\n", "", shipped_problems()[rng.choice(SHIPPED)].read_text("utf-8")
    )
    return attempt(damaged(rng, text, KEYWORDS, rng.choice([1, 1, 2, 3])), rng.choice(["json", "text", "tex", "html"]))


@cache
def loaded(name):
    return tutor.load(name)


def work(rng):
    name = rng.choice(
        ["truss-lecture-roof", "beam-lecture-hinge", "frame-a", "space-tripod", "truss-symbolic-pratt", "beam-first"]
    )
    extra = re.findall(r"\w+", " ".join(LINES))
    text = "\n".join(damaged(rng, rng.choice(LINES), extra, rng.randrange(4)) for _ in range(rng.randint(1, 5)))
    try:
        report = tutor.check(loaded(name), text)
        tutor.hint(loaded(name), text, rng.randint(1, 4))
    except BaseException as error:
        error.add_note(f"{name}: {text!r}")
        raise
    return "refused" if any(line.verdict == "unreadable" for line in report.lines) else "accepted"


TARGETS = {"values": values, "problems": problems, "work": work}

if __name__ == "__main__":
    target, end, first = TARGETS[sys.argv[1]], time.monotonic() + float(sys.argv[2]), int((sys.argv[3:] or [0])[0])
    for seed in itertools.takewhile(lambda _: time.monotonic() < end, itertools.count(first)):
        start = time.monotonic()
        try:
            target(random.Random(seed))
        except Exception:
            print(f"seed {seed}\n{traceback.format_exc(limit=-3)}", flush=True)
        if time.monotonic() - start > 5:
            print(f"seed {seed} took {time.monotonic() - start:.0f} s", flush=True)
    print(f"{seed + 1 - first} inputs")
