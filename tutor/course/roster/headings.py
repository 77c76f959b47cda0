"""What the headings of a roster's columns mean."""

import re
import unicodedata
from collections.abc import Iterable
from enum import Enum, auto
from functools import lru_cache


class ColumnRole(Enum):
    ID = auto()
    USERNAME = auto()
    EMAIL = auto()
    GIVEN_NAME = auto()
    FAMILY_NAME = auto()
    NAME = auto()
    OTHER = auto()


# Students' numbers depend on which column is the ID, so these come before all other headings, and never change.
STANDARD_IDS = ("id", "idnumber", "username", "studentid", "studentnumber", "userid", "emailaddress", "email")
STANDARD_NAMES = (
    *(("firstname", "lastname"), ("firstname", "surname")),
    *(("student",), ("name",), ("fullname",), ("studentname",)),
)
STANDARD = frozenset({*STANDARD_IDS, *(part for names in STANDARD_NAMES for part in names)})

# Written without spaces. A heading added later must come after these within its role, for the same reason.
_HEADINGS = {
    ColumnRole.ID: """
        id idnumber studentid studentnumber userid orgdefinedid sisuserid sisid idno studentno studentnr studentnum
        studentcode sid uid uin universityid campusid rollno rollnumber regno registrationno registrationnumber
        matricno matricnumber matriculationnumber enrolmentnumber enrollmentnumber enrollmentno admissionno
        candidatenumber matrikelnummer matrikelnr matrnr idnummer studentnummer studienummer numéroétudiant nétudiant
        numérodétudiant numérodidentification matricule matrícula númerodeid númerodeidentificação codiceidentificativo
        matricola legajo nralbumu numeralbumu nrindeksu numerindeksu numerid učo osobníčíslo neptunkód opiskelijanumero
        öğrencino öğrencinumarası nim mssv индивидуальныйномер 学号 學號 学籍番号 学生番号 학번
    """,
    ColumnRole.USERNAME: """
        username login loginid sisloginid netid benutzername anmeldename identifiant nomdutilisateur usuario
        nombredeusuario gebruikersnaam логин
    """,
    ColumnRole.EMAIL: """
        email emailaddress emails emailid mail emailadresse emailadres adresseemail adressemail courriel
        adressedecourriel correo correoelectrónico direccióndecorreo endereçodeemail indirizzoemail adresemail epost
        epostadress eposta sähköposti адресэлектроннойпочты 电子邮件 邮箱 メールアドレス 이메일
    """,
    ColumnRole.GIVEN_NAME: """
        firstname firstnames first givenname givennames given forename forenames fname vorname prénom prénoms voornaam
        förnamn fornavn etunimi imię jméno meno keresztnév prenume ime ad adı tên имя імя όνομα 名 이름
    """,
    ColumnRole.FAMILY_NAME: """
        lastname lastnames last surname surnames familyname family lname nachname familienname nomdefamille apellido
        apellidos sobrenome apelido cognome achternaam efternamn etternavn efternavn sukunimi nazwisko příjmení
        priezvisko vezetéknév prezime soyad soyadı họ фамилия прізвище επώνυμο 姓 성
    """,
    ColumnRole.NAME: """
        student name fullname studentname students names fullnames displayname participant participants pupil pupils
        learner learners candidate candidates member members attendee attendees namen teilnehmer teilnehmende
        studierende studenten schüler vollständigername nom noms nomcomplet étudiant étudiante étudiants élève élèves
        nombre nombres nombrecompleto alumno alumnos alumnado estudiante estudiantes nome nomes nomecompleto aluno
        alunos estudante estudantes studente studenti nominativo naam leerling leerlingen deelnemers namn navn studenter
        elev elever nimi opiskelija opiskelijat studenci név hallgató hallgatók nume isim öğrenci öğrenciler nama
        mahasiswa họvàtên sinhviên фио піб студент студенты студенти ονοματεπώνυμο φοιτητές الاسم الطلاب שם
        姓名 学生 學生 学生姓名 氏名 名前 성명 학생
    """,
    ColumnRole.OTHER: """
        no nr number section group class course grade score role status middlename initials gruppe groupe grupo
    """,
}
# Headings that are also people's names, or parts of them, and so count only beside another heading.
_ALSO_NAMES = "first last given family ad adı ime meno tên họ nimi nama nume elev név nim sid mail member 名 姓 성"
_FILLERS = """
    student students s of the your preferred legal participant learner candidate pupil
    de del des du la l d da do der di étudiant alumno estudiante aluno studente
"""
_CONJUNCTIONS = "and und et y e en i a och og ve"


def key(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.casefold())


def words_of(text: str) -> list[str]:
    """In lower case and without accents, with numbers apart from letters."""
    bare = "".join(char for char in unicodedata.normalize("NFKD", text) if not unicodedata.combining(char))
    return re.findall(r"\d+|[^\W\d_]+", bare.casefold().replace("ı", "i"))


def vocabulary(text: str) -> frozenset[str]:
    return frozenset(words_of(text))


_ROLES = {word: role for role, text in _HEADINGS.items() for word in words_of(text)}
_RANKS = {word: rank for rank, word in enumerate(_ROLES)}
_WEAK, _JOINING = vocabulary(_ALSO_NAMES), vocabulary(_CONJUNCTIONS)
FILLERS = vocabulary(_FILLERS)
HEADING_WORDS = frozenset(word for word, role in _ROLES.items() if role != ColumnRole.OTHER) - _WEAK
NAME_ROLES = frozenset({ColumnRole.GIVEN_NAME, ColumnRole.FAMILY_NAME, ColumnRole.NAME})
ID_ROLES = frozenset({ColumnRole.ID, ColumnRole.USERNAME, ColumnRole.EMAIL})


@lru_cache(maxsize=1024)
def _known_as(heading: str) -> str:
    """The listed heading that this is a wording of, or else nothing."""
    for text in (heading, re.sub(r"\(.*?\)|\[.*?\]", "", heading)):
        words = words_of(re.sub(r"#\s*$", " number", text))
        telling = [word for word in words if word not in FILLERS]
        for candidate in ("".join(words), "".join(telling)):
            if candidate in _ROLES:
                return candidate
        if _is_both_names({word for word in telling if word not in _JOINING}):
            return "name"
    return ""


def _is_both_names(words: set[str]) -> bool:
    """As in "Nom et prénom" or "Last, First"."""
    return len(words) > 1 and all(_ROLES.get(word) in NAME_ROLES for word in words)


def role_of(heading: str) -> ColumnRole | None:
    return _ROLES.get(_known_as(heading))


def rank_of(heading: str) -> int:
    """Lower for the heading that is the better source of IDs."""
    return _RANKS[_known_as(heading)]


def roles_in(cells: Iterable[str]) -> set[ColumnRole]:
    """The kinds of ID and name that a row would announce as a header. One word that may be a name announces none."""
    known = {word for cell in cells if (word := _known_as(cell))}
    if len(known) == 1 and known <= _WEAK:
        return set()
    return {_ROLES[word] for word in known} - {ColumnRole.OTHER}
