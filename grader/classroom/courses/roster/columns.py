"""What a heading means, in English or French, however it is spelt."""

from collections.abc import Sequence

from grader.classroom import fields

_FILLERS = {"de", "d", "du", "l", "s", "the", "of"}
# Each meaning has several headings. Accents, capitals, spaces and the fillers above do not count.
_HEADINGS = {
    "email": "email, mail, courriel, mel, email address, mail address, adresse email, adresse mail, adresse courriel, "
    "adresse mel, adresse électronique, courrier électronique, adresse messagerie, student email, email étudiant, "
    "mail étudiant, email institutionnel, mail institutionnel, email universitaire, mail universitaire",
    "first_name": "first name, first names, given name, given names, forename, first, prénom, prénoms, prénom usuel, "
    "prénom étudiant, student first name",
    "last_name": "last name, surname, family name, last, nom famille, nom usage, nom usuel, patronyme, "
    "nom patronymique, student last name",
    "name": "name, nom, student name, nom étudiant",
    "full_name": "full name, student, students, nom complet, étudiant, étudiants, étudiant e, élève, apprenant, "
    "nom prénom, prénom nom, nom et prénom, prénom et nom, first name last name, first name surname",
    "id_number": "id number, student number, student id, student no, numéro identification, numéro étudiant, "
    "n étudiant, no étudiant, num étudiant, code étudiant, id étudiant, matricule",
    "id": "id, identifiant",
    "external_id": "external id, identifiant externe",
    "canvas_id": "canvas id",
    "sis_user_id": "sis user id, id utilisateur sis, identifiant utilisateur sis, id sis",
    "sis_login_id": "sis login id, id connexion sis, identifiant connexion sis",
    "section": "section",
    "group": "group, groups, group name, tutorial group, lab group, tutorial, groupe, groupes, nom groupe, groupe td, "
    "groupes td, groupe tp, groupes tp, groupe travaux dirigés, n groupe, numéro groupe, gr td, grp, td, tp",
    "role": "role, roles",
}


def _key(heading: str) -> str:
    return "".join(word for word in fields.words(heading[: fields.MAX_LENGTH]) if word not in _FILLERS)


_MEANINGS = {_key(heading): meaning for meaning, known in _HEADINGS.items() for heading in known.split(", ")}
NAMING = frozenset({"email", "name", "full_name", "last_name"})


def meanings(row: Sequence[str], naming: frozenset[str] = NAMING) -> dict[int, str]:
    """Return what each known column holds, by position. The result is empty unless one is among `naming`."""
    found = {}
    for index, cell in enumerate(row):
        if cell and (meaning := _MEANINGS.get(_key(cell))):
            found[index] = meaning
    present = set(found.values())
    if not present & naming:
        return {}
    # Canvas always has a column of sections, and never one of first names.
    has_sis_ids = bool(present & {"sis_user_id", "sis_login_id"})
    is_from_canvas = has_sis_ids or ("section" in present and "first_name" not in present)
    made_precise = {
        "name": "last_name" if "first_name" in present and "last_name" not in present else "full_name",
        "id": "canvas_id" if is_from_canvas else "id_number",
    }
    columns: dict[int, str] = {}
    for index, meaning in found.items():
        if meaning == "group" and meaning in columns.values():
            continue  # A student is in one group, so the first such column gives it.
        if meaning not in made_precise:
            columns[index] = meaning
        elif made_precise[meaning] not in present:  # A vague heading gives way to a precise one.
            columns[index] = made_precise[meaning]
    return columns
