"""The list of elements, in the order in which they are read."""

from tutor.elements.bar import Bar
from tutor.elements.beam import BeamPiece
from tutor.elements.body import RigidBody
from tutor.elements.couple import AppliedCouple
from tutor.elements.distributed_load import SpreadLoad
from tutor.elements.element import Element
from tutor.elements.pin import Pins
from tutor.elements.point_load import AppliedForce
from tutor.elements.supports.fixed import Fixed
from tutor.elements.supports.link import Link
from tutor.elements.supports.pinned import Pinned
from tutor.elements.supports.restraint import Restraint
from tutor.elements.supports.roller import Roller
from tutor.elements.supports.slider import Slider
from tutor.elements.weight import Weight

ELEMENTS: tuple[type[Element], ...] = (
    RigidBody,
    BeamPiece,
    Bar,
    Pins,
    Pinned,
    Roller,
    Link,
    Fixed,
    Slider,
    Restraint,
    AppliedForce,
    AppliedCouple,
    SpreadLoad,
    Weight,
)
