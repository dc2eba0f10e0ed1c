"""`grader problems`: list, show, mark, verify and export templates."""

import itertools
import json
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO

import click
from rich.console import Console
from rich.progress import Progress

from grader.classroom.subprocesses import run_in_subprocess
from grader.cli.files import encoding_option, read_file
from grader.cli.language import language_option, say
from grader.cli.warnings import print_warnings, warnings_field
from grader.exercises import (
    KINDS,
    Question,
    Rules,
    Template,
    Variant,
    VerificationReport,
    library,
    load_template,
    mark,
    topic_name,
    verify,
)
from grader.exercises.generation.building import Generated
from grader.exercises.generation.evenness import generate_even
from grader.exercises.generation.generation import generate_in_full
from grader.exercises.generation.pinned_variants import generate_pinned
from grader.exercises.moodle.export import MAX_VARIANTS, USUAL_VARIANTS, export
from grader.exercises.rendering.page import page
from grader.exercises.schema.documents import structure_schema, template_schema
from grader.messages import GraderError, Message
from grader.notation import Tolerance
from grader.notation.printing.rounding import round_mark
from grader.structures.fields import Field, not_one_of

_EXPORT_SECONDS = 600

_json_option = click.option("--json", "as_json", is_flag=True, help=say("cli.json"))
_seed_option = click.option("--seed", type=int, default=1, show_default=True, help=say("problems.seed"))
_set_option = click.option("--set", "settings", multiple=True, metavar="L=6m", help=say("book.set_option"))
_template_argument = click.argument("name", metavar="ID_OR_FILE")


@click.group(help=say("problems.help"))
def command() -> None:
    pass


@command.command("list", help=say("problems.list"))
@_json_option
@language_option
def list_templates(as_json: bool, lang: str) -> None:
    templates = list(library().values())
    if as_json:
        listed = [
            {"id": template.id, "topic": template.topic, "level": template.level, "title": template.title(lang)}
            for template in templates
        ]
        click.echo(json.dumps(listed))
        return
    width = max(len(template.id) for template in templates)
    for topic in dict.fromkeys(template.topic for template in templates):
        click.secho(topic_name(topic).text(lang), bold=True)
        in_topic = [template for template in templates if template.topic == topic]
        for template in sorted(in_topic, key=lambda template: template.level):
            click.echo(f"  {template.id:<{width}}  {'*' * template.level:<3}  {template.title(lang)}")


@command.command(help=say("problems.show"))
@_template_argument
@_seed_option
@_set_option
@click.option("--count", type=click.IntRange(1, 10_000), default=1, help=say("problems.count"))
@click.option("--even", is_flag=True, help=say("problems.even"))
@_json_option
@click.option("--html", "as_html", is_flag=True, help=say("problems.html"))
@encoding_option
@language_option
def show(
    name: str, seed: int, settings: tuple[str, ...], count: int, even: bool, as_json: bool, as_html: bool, lang: str
) -> None:
    if as_json and as_html:
        raise GraderError(Message("structures.either", first="--json", second="--html"))
    if even and settings:
        raise GraderError(Message("structures.either", first="--even", second="--set"))
    template = _find_template(name)
    for_page = []
    seeds = itertools.count(seed)
    for _ in range(count):
        generated = generate_even(template, seeds) if even else _generate(template, next(seeds), settings)
        if as_json:
            click.echo(json.dumps(_as_json(generated.variant, lang) | warnings_field(generated.warnings, lang)))
            continue
        print_warnings(
            say("problems.heading", title=template.id, seed=generated.variant.seed), generated.warnings, lang
        )
        if as_html:
            for_page.append(generated.variant)
        else:
            click.echo(_as_text(generated.variant, lang))
    if as_html:
        click.echo(page(for_page, lang).encode())


@command.command("mark", help=say("problems.mark"))
@_template_argument
@click.argument("answers", metavar="ANSWERS.json")
@_seed_option
@_set_option
@click.option("--tolerance", metavar="2%", help=say("problems.tolerance"))
@click.option(
    "--follow-through", type=click.FloatRange(0, 1), default=Rules.follow_through, help=say("problems.follow")
)
@_json_option
@encoding_option
@language_option
def mark_answers(
    name: str,
    answers: str,
    seed: int,
    settings: tuple[str, ...],
    tolerance: str | None,
    follow_through: float,
    as_json: bool,
    lang: str,
) -> None:
    if tolerance and Tolerance.parse(tolerance).absolute is not None:
        raise GraderError(Message("problems.relative_tolerance"))
    generated = _generate(_find_template(name), seed, settings)
    variant = generated.variant
    print_warnings(variant.id, generated.warnings, lang)
    marks = mark(variant, _read_answers(answers, variant), lang, Rules(tolerance, follow_through))
    if as_json:
        questions = [each.to_json() | {"message": each.message.text(lang)} for each in marks.questions]
        click.echo(json.dumps({"score": marks.score, "questions": questions}))
        return
    for each in marks.questions:
        click.echo(f"{each.id}: {each.message.text(lang)}")
    click.echo(say("problems.score", percent=round_mark(marks.score, 100)))


@command.command("verify", help=say("problems.verify"))
@click.argument("names", nargs=-1, metavar="[ID_OR_FILE]...")
@click.option(
    "--variants", type=click.IntRange(1, 100_000), default=20, show_default=True, help=say("problems.variants")
)
@encoding_option
@language_option
def verify_templates(names: tuple[str, ...], variants: int, lang: str) -> None:
    failed = False
    for name in names or library():
        try:
            template = _find_template(name)
        except GraderError as error:
            failed = True
            click.echo(f"✗ {name}: {error.message.text(lang)}")
            continue
        report = _verify_with_progress(template, variants)
        if report.faults:
            failed = True
        _print_report(template.id, report, lang)
    raise SystemExit(1 if failed else 0)


@command.command("schema", help=say("schema.command"))
@click.option("--structure", is_flag=True, help=say("schema.of_structure_files"))
@language_option
def print_schema(structure: bool, lang: str) -> None:
    schema = structure_schema(lang) if structure else template_schema(lang)
    click.echo(json.dumps(schema, indent=2))


@command.command("export", help=say("sharing.command"))
@_template_argument
@click.option("--moodle-xml", is_flag=True, expose_value=False, help=say("sharing.format_option"))
@click.option(
    "--count",
    type=click.IntRange(1, MAX_VARIANTS),
    default=USUAL_VARIANTS,
    show_default=True,
    help=say("sharing.count_option"),
)
@_seed_option
@click.option("--output", "-o", type=click.File("wb"), default="-", help=say("sharing.output_option"))
@encoding_option
@language_option
def export_template(name: str, count: int, seed: int, output: BinaryIO, lang: str) -> None:
    made = run_in_subprocess(partial(export, _find_template(name).source, count, lang, seed), _EXPORT_SECONDS)
    output.write(made.xml)
    if made.left_out:
        click.echo(say("sharing.left_out_ids", questions=made.left_out), err=True)
    if made.variants < count:
        click.echo(say("sharing.fewer", count=made.variants), err=True)


def _verify_with_progress(template: Template, variants: int) -> VerificationReport:
    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task(template.id, total=variants)
        return verify(template, range(1, variants + 1), lambda: bar.advance(task))


def _print_report(name: str, report: VerificationReport, lang: str) -> None:
    counts = say("problems.counts", drawn=report.drawn, distinct=report.distinct, count=report.shapes)
    click.echo(f"{'✗' if report.faults else '✓'} {name}: {counts}")
    if report.even:
        code = "exercises.same_length" if report.spread == 1 else "exercises.spread"
        click.echo("    " + say(code, spread=report.spread, even=report.even, minutes=report.minutes))
    if report.agreed:
        click.echo("    " + say("book.agreed", number=report.agreed))
    # Each fault is printed once, with the first seed that shows it.
    first_seeds = {fault.message.text(lang): fault.seed for fault in reversed(report.faults)}
    for text, seed in reversed(first_seeds.items()):
        click.echo("    " + _with_seed(seed, text, lang))
    for seed, warning in report.warnings:
        click.echo("    " + say("layout.warning", warning=_with_seed(seed, warning.text(lang), lang)))
    if report.unworked:
        click.echo("    " + say("exercises.unworked", questions=report.unworked))


def _with_seed(seed: int | None, text: str, lang: str) -> str:
    return text if seed is None else Message("problems.fault", seed=seed, fault=text).text(lang)


def _generate(template: Template, seed: int, settings: tuple[str, ...]) -> Generated:
    values: dict[str, Field] = {}
    for setting in settings:
        name, _, value = (part.strip() for part in setting.partition("="))
        if not name or not value:
            raise GraderError(Message("book.bad_setting", text=setting[:40]))
        if name in values:
            raise GraderError(Message("book.set_twice", name=name))
        values[name] = Field(value, f"--set {name}")
    return generate_pinned(template, values, seed) if values else generate_in_full(template, seed)


def _find_template(name: str) -> Template:
    if name in library():
        return library()[name]
    if name == "-" or Path(name).suffix or Path(name).exists():
        return load_template(read_file(name))
    raise GraderError(Message("problems.unknown", **not_one_of(name, library()).values))


def _read_answers(file: str, variant: Variant) -> dict[str, Any]:
    try:
        answers = json.loads(read_file(file))
    except (ValueError, RecursionError) as error:
        raise GraderError(Message("problems.not_json", line=getattr(error, "lineno", 1))) from None
    if not isinstance(answers, dict):
        raise GraderError(Message("problems.not_json", line=1))
    known = [question.id for question in variant.questions]
    if unknown := [name for name in answers if name not in known]:
        raise GraderError(not_one_of(unknown[0], known))
    return answers


def _as_json(variant: Variant, lang: str) -> dict[str, Any]:
    return {
        "id": variant.id,
        "seed": variant.seed,
        "title": variant.title(lang),
        "statement": variant.statement(lang),
        "description": variant.figure_description(lang),
        "structure": variant.structure,
        "questions": [_question_as_json(question, lang) for question in variant.questions],
    }


def _question_as_json(question: Question, lang: str) -> dict[str, Any]:
    fields = {
        "id": question.id,
        "kind": question.kind,
        "label": question.label(lang),
        "weight": question.weight,
        "ask": question.ask,
        "answer": question.answer,
        "form": question.form,
    }
    if KINDS[question.kind].takes_one_option:
        fields["options"] = dict(question.options(lang))
    return fields


def _as_text(variant: Variant, lang: str) -> str:
    lines = [say("problems.heading", title=variant.title(lang), seed=variant.seed), variant.statement(lang)]
    if variant.picture:
        lines.append(variant.picture.description(lang))
    lines.append(variant.figure_description(lang))
    for question in variant.questions:
        key = KINDS[question.kind].key_text(question, lang)
        lines.append(f"  {question.id}: {question.label(lang)}\n      → {key}")
    return "\n".join(lines) + "\n"
