"""The list of questions, in the order in which they are answered."""

from tutor.questions.deflected_shape import DeflectedShape
from tutor.questions.diagrams import Diagrams
from tutor.questions.member_forces import MemberForces
from tutor.questions.pin_forces import PinForces
from tutor.questions.question import Question
from tutor.questions.reactions import Reactions
from tutor.questions.sections import ForcesAtSections
from tutor.questions.zero_force import ZeroForceMembers

QUESTIONS: tuple[type[Question], ...] = (
    MemberForces,
    Reactions,
    ZeroForceMembers,
    PinForces,
    ForcesAtSections,
    Diagrams,
    DeflectedShape,
)
