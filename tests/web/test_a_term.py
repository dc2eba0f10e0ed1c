"""A whole term in the browser, in French, using only what `grader serve` prints and what the pages show.

Each distinct page is inspected once, for accessibility and for sideways scrolling.
"""

import csv
import re
import zipfile
from datetime import date, timedelta

from playwright.sync_api import expect

from tests.support.person import SCREENS, Person
from tests.support.school import PASSWORD
from tests.support.servers import Site

CLASS_LIST = """Liste des inscrits;;;
Nom;Prénom;Adresse de courriel;Groupe
Exemple;Zoé;zoe@example.org;TD 1
Modèle;Noël;noel@example.org;TD 1
Témoin;Inès;ines@example.org;TD 2
""".encode("cp1252")
COURSE, HOMEWORK, EXAMINATION = "Statique", "Poutres", "Partiel"
PROBLEM = "Réactions et moment maximal d’une poutre"  # It has three questions of equal weight: RB, RA and Mmax.
COMMENT = "La méthode est bonne."
NEXT_YEAR = date.today().year + 1


def test_a_term_runs_from_an_empty_database_to_the_deleted_course(tmp_path, new_page):
    faults, (computer, phone) = [], SCREENS
    admin, teacher, zoe = (
        Person(new_page(locale="fr-FR", timezone_id="Europe/Paris", viewport=screen), faults)
        for screen in (computer, computer, phone)
    )
    with Site(tmp_path).web() as server:
        set_up_the_site(admin, re.search(r"http\S+/setup/\S+", server.output())[0])
        invite_the_teacher(admin, teacher)
        create_the_course(teacher)
        import_the_class(teacher)
        enter_with_a_slip(teacher, zoe)

        draft_the_homework(teacher)
        try_it_as_a_student_and_publish(teacher, zoe)
        give_a_group_its_own_date(teacher, zoe)
        make_a_mistake_and_take_a_hint(teacher, zoe)
        report_a_problem_and_get_a_reply(teacher, zoe)
        go_from_the_results_to_the_work(teacher)
        mark_a_question_by_hand(teacher, zoe)

        set_the_examination(teacher)
        start_with_the_access_code(teacher, zoe)
        give_more_time(teacher, zoe)
        hand_in_early(teacher, zoe)
        close_and_release(teacher, zoe)
        type_marks_from_paper(teacher)

        export_the_marks(teacher)
        archive_and_delete(teacher, zoe)
    assert not faults, "\n".join(map(str, faults))


def choose_a_password(person):
    person.inspect()
    person.fill("Mot de passe", PASSWORD)
    person.press("Enregistrer et se connecter")


def open_assignment(person, title):
    person.follow(COURSE, "header")
    person.follow(title)


def pick_the_problem(teacher):
    teacher.page.get_by_role("searchbox").fill("moment maximal")
    teacher.page.get_by_role("checkbox", name=PROBLEM).check()
    teacher.sees(PROBLEM, "#chosen")


def submit(student, question, text, verdict):
    box = student.page.locator(f"[data-question={question}]")
    box.locator("input").fill(text)
    student.button("Valider les réponses").click()
    expect(box.locator(".verdict")).to_have_attribute("data-verdict", verdict)


def read_zoes_reaction(teacher):
    """Return the key to RB in newtons, from the assignment's marks and then the teacher's view of her work."""
    teacher.tab("Notes")
    teacher.open(teacher.row("Zoé").get_by_role("link").last)
    kilonewtons = teacher.read(r"−?[\d,]+(?=\s*kN)", "[data-question=RB] dd:last-of-type")
    return round(1000 * float(kilonewtons.replace("−", "-").replace(",", ".")))


def set_up_the_site(admin, printed_link):
    admin.page.goto(printed_link)
    admin.fill("Prénom et nom", "Administration d’essai")
    admin.fill("Adresse électronique", "admin@example.org")
    choose_a_password(admin)


def invite_the_teacher(admin, teacher):
    admin.follow("Administration")
    admin.inspect()
    admin.fill("Nom", "Enseignante d’essai")
    admin.fill("Adresse électronique", "teacher@example.org")
    admin.press("Inviter")
    admin.inspect()
    teacher.page.goto(admin.page.get_by_label("Lien personnel").input_value())
    choose_a_password(teacher)


def create_the_course(teacher):
    teacher.inspect()
    teacher.fill("Titre", COURSE)
    teacher.press("Créer le cours")
    teacher.sees("Trois étapes pour démarrer")
    teacher.inspect()
    teacher.follow("Ouvrir les réglages")
    expect(teacher.page.get_by_label("Fuseau horaire")).to_have_value("Europe/Paris")
    teacher.inspect()


def import_the_class(teacher):
    teacher.section("Étudiants")
    teacher.follow("Importer un fichier")
    teacher.inspect()
    file = {"name": "inscrits.csv", "mimeType": "text/csv", "buffer": CLASS_LIST}
    teacher.page.get_by_label("Fichier CSV").set_input_files(file)
    teacher.press("Voir l’aperçu")
    expect(teacher.page.locator("tbody th")).to_have_text(["Zoé Exemple", "Noël Modèle", "Inès Témoin"])
    teacher.inspect()
    teacher.press("Importer")
    expect(teacher.row("Inès")).to_contain_text("TD 2")
    teacher.inspect()
    teacher.tab("Groupes")
    expect(teacher.row("TD 1").get_by_role("cell").first).to_have_text("2")
    teacher.inspect()


def enter_with_a_slip(teacher, zoe):
    teacher.tab("Invitations")
    teacher.inspect()
    teacher.press("Imprimer les coupons")
    teacher.inspect()
    slip = teacher.page.locator(".slip", has_text="Zoé")
    address = slip.locator("p.strong").inner_text()
    zoe.page.goto(address if "://" in address else f"http://{address}")
    zoe.inspect()
    zoe.fill("Code", slip.locator(".slip-code").inner_text().lower())
    zoe.press("Continuer")
    zoe.sees("Bienvenue, Zoé Exemple")
    choose_a_password(zoe)


def draft_the_homework(teacher):
    teacher.section("Devoirs")
    teacher.follow("Nouveau devoir")
    teacher.fill("Titre", HOMEWORK)
    teacher.button("Publier").click()
    expect(teacher.page.locator(".picker input:focus")).to_be_in_viewport()  # Nothing is ticked yet.
    pick_the_problem(teacher)
    teacher.fill("Essais par question", "3")
    teacher.unfold("Indices et formulaire")
    teacher.choose("Indices", "true")
    teacher.fill("Coût d’un indice (%)", "10")
    teacher.inspect()
    teacher.press("Enregistrer le brouillon")
    teacher.sees("Le devoir est enregistré comme brouillon.")


def try_it_as_a_student_and_publish(teacher, zoe):
    teacher.press("Voir comme un étudiant")
    teacher.follow(f"1. {PROBLEM}")
    submit(teacher, "RB", "987654 kN", "incorrect")
    teacher.sees("Rien de ce que vous répondez ici ne compte.", ".student-view")
    teacher.inspect()
    teacher.press("Quitter")
    zoe.page.reload()
    zoe.sees("Aucun devoir pour l’instant")
    teacher.press("Publier")
    expect(teacher.page.locator(".figure-tile", has_text="une note")).to_contain_text("0 / 3")
    teacher.inspect()


def give_a_group_its_own_date(teacher, zoe):
    teacher.tab("Dates des groupes")
    teacher.follow("Modifier, TD 1")
    teacher.fill("Échéance", f"{NEXT_YEAR}-06-17T18:45")
    teacher.inspect()
    teacher.press("Enregistrer")
    expect(teacher.row("TD 1")).to_contain_text("18:45")
    expect(teacher.row("TD 2")).to_contain_text("23:59")
    zoe.page.reload()
    zoe.inspect()
    zoe.follow(HOMEWORK)
    zoe.sees("18:45")


def make_a_mistake_and_take_a_hint(teacher, zoe):
    zoe.follow(f"1. {PROBLEM}")
    submit(zoe, "RA", "987654 kN", "incorrect")
    reaction = read_zoes_reaction(teacher)
    submit(zoe, "RB", f"{-reaction} N", "incorrect")
    zoe.sees("vérifiez le signe", "[data-question=RB]")
    zoe.sees("2 essais restants", "[data-question=RB]")
    zoe.button("Obtenir un indice", "[data-question=RB]").click()
    expect(zoe.page.locator("[data-question=RB] [data-hint] math").first).to_be_visible()
    zoe.inspect()
    submit(zoe, "RB", f"{reaction} N", "correct")
    zoe.sees("6/20", "#summary")  # After its hint, one question of three is worth 90%.


def report_a_problem_and_get_a_reply(teacher, zoe):
    zoe.follow("Signaler un problème")
    zoe.fill("Votre message", "Je ne trouve pas la réaction en A.")
    zoe.press("Envoyer")
    zoe.inspect()
    teacher.section("Accueil")
    teacher.sees("1 sur 3")
    teacher.inspect()
    teacher.open(teacher.page.locator(".alerts").get_by_role("link", name="signalement"))
    teacher.sees("Je ne trouve pas la réaction en A.")
    teacher.inspect()
    teacher.page.get_by_role("textbox").fill("Je regarde votre calcul.")
    teacher.press("Marquer comme traité")
    teacher.section("Accueil")
    teacher.sees("Rien ne vous attend.")


def go_from_the_results_to_the_work(teacher):
    teacher.section("Devoirs")
    teacher.inspect()
    teacher.follow("6/20")
    teacher.inspect()
    teacher.follow("Zoé Exemple", ".like-answers .example")
    teacher.sees("Indice pris", "[data-question=RB]")


def mark_a_question_by_hand(teacher, zoe):
    marking = teacher.page.get_by_role("group", name="Votre correction de la question 2")
    marking.get_by_label("Votre note").fill("60")
    marking.get_by_label("Commentaire").fill(COMMENT)
    teacher.inspect()
    marking.get_by_label("Commentaire").blur()
    teacher.strike("ArrowRight")
    teacher.sees("Noël Modèle n’a pas ouvert cet exercice")
    teacher.inspect()

    open_assignment(zoe, HOMEWORK)
    zoe.sees("Annoté par l’enseignant")
    zoe.sees("10/20", ".heading")  # The three questions have 90%, 60% and nothing.
    zoe.inspect()
    zoe.follow(f"1. {PROBLEM}")
    zoe.sees(COMMENT, "[data-question=RA]")
    zoe.sees("Je regarde votre calcul.")


def set_the_examination(teacher):
    teacher.section("Devoirs")
    teacher.follow("Nouveau devoir")
    teacher.fill("Titre", EXAMINATION)
    teacher.open(teacher.page.get_by_role("button", name=re.compile("^Examen")))
    pick_the_problem(teacher)
    teacher.fill("Durée (minutes)", "60")
    teacher.press("Publier")
    teacher.tab("Jour de l’examen")
    teacher.confirm("Suspendre la publication")


def start_with_the_access_code(teacher, zoe):
    teacher.unfold("Demander un code")
    teacher.press("Utiliser ce code")
    open_assignment(zoe, EXAMINATION)
    zoe.fill("Code d’accès", "au hasard")
    zoe.press("Commencer l’examen")
    zoe.sees("Ce n’est pas le code d’accès.")
    zoe.inspect()
    zoe.fill("Code d’accès", teacher.page.locator(".access-code").inner_text())
    zoe.press("Commencer l’examen")
    expect(zoe.page.get_by_role("timer")).to_have_text(re.compile(r"^(0:)?5\d:"))


def give_more_time(teacher, zoe):
    teacher.page.reload()
    expect(teacher.row("Zoé")).to_contain_text("En cours")
    teacher.fill("Minutes à ajouter, Zoé Exemple", "30")
    teacher.strike("Enter")
    expect(teacher.row("Zoé")).to_contain_text("(+30)")
    teacher.inspect()
    teacher.tab("Prolongations")
    expect(teacher.row("Zoé")).to_contain_text("90 min")
    teacher.inspect()
    zoe.page.reload()
    expect(zoe.page.get_by_role("timer")).to_have_text(re.compile(r"^1:2\d:"))


def hand_in_early(teacher, zoe):
    submit(zoe, "RB", f"{read_zoes_reaction(teacher)} N", "hidden")
    zoe.inspect()
    zoe.press("Rendre ma copie…")
    zoe.sees("2 questions sont sans réponse.")
    zoe.inspect()
    zoe.press("Rendre ma copie")
    zoe.sees("Vous avez rendu votre copie")


def close_and_release(teacher, zoe):
    open_assignment(teacher, EXAMINATION)
    teacher.tab("Modifier")
    # The examination is moved into the past, since the test cannot wait for its close.
    day = date.today() - timedelta(days=2)
    teacher.fill("Ouverture", f"{day}T10:00")
    teacher.fill("Clôture", f"{day}T12:00")
    teacher.inspect()
    teacher.press("Enregistrer")
    teacher.sees("Clos", ".heading:has(h1)")
    zoe.page.reload()
    zoe.sees("Réponses reçues", ".heading")

    teacher.tab("Jour de l’examen")
    expect(teacher.row("Zoé")).to_contain_text("Copie rendue")
    teacher.button("Publier les notes").click()
    teacher.page.get_by_label("Publier aussi les corrigés").check()
    teacher.press("Publier les notes", "dialog")
    zoe.reloads_until("6,67/20", ".heading")  # Results wait out the few seconds of grace after handing in.
    zoe.follow(f"1. {PROBLEM}")
    zoe.unfold("Corrigé")
    zoe.inspect()


def type_marks_from_paper(teacher):
    teacher.tab("Saisir des notes")
    teacher.page.get_by_label("Noël Modèle, Note").focus()
    teacher.page.keyboard.type("14,5\nabs\n")
    expect(teacher.button("Enregistrer les notes")).to_be_focused()
    teacher.strike("Enter")
    teacher.sees("Les notes de 2 étudiants sont enregistrées.")
    teacher.inspect()
    teacher.tab("Notes")
    teacher.inspect()
    teacher.open(teacher.row("Noël").get_by_role("link", name="14,5/20"))
    teacher.inspect()
    teacher.follow("Noël Modèle")
    teacher.inspect()


def export_the_marks(teacher):
    teacher.section("Notes")
    teacher.unfold("Exporter")
    teacher.inspect()
    file = teacher.download(teacher.page.get_by_role("link", name="CSV pour Excel en français"))
    assert list(csv.reader(file.read_text(encoding="utf-8-sig").splitlines(), delimiter=";")) == [
        ["Nom", "Courriel", "Numéro d’étudiant", "Poutres (/20)", "Partiel (/20)", "Moyenne (/20)"],
        ["Zoé Exemple", "zoe@example.org", "", "10", "6,67", "8,33"],
        ["Noël Modèle", "noel@example.org", "", "", "14,5", "14,5"],
        ["Inès Témoin", "ines@example.org", "", "", "0", "0"],
    ]


def archive_and_delete(teacher, zoe):
    teacher.section("Réglages")
    teacher.tab("Fin d’année")
    teacher.confirm("Archiver le cours")
    teacher.inspect()
    zoe.follow(COURSE, "header")
    zoe.sees("Ce cours est archivé.")

    with zipfile.ZipFile(teacher.download(teacher.button("Télécharger l’export"))) as export:
        assert any(b"987654 kN" in export.read(name) for name in export.namelist())
    teacher.page.get_by_label("saisissez le titre du cours").fill(COURSE)
    teacher.press("Supprimer définitivement")
    teacher.sees("Le cours est supprimé.")
    zoe.page.reload()
    expect(zoe.page.get_by_text(HOMEWORK)).to_have_count(0)
    zoe.inspect()
