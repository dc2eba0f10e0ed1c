"""`python -m tools.pictures [PART…]` makes the parts that are named, or all of them."""

import click

from tools.pictures import families, gallery, screenshots, signs

PARTS = {
    "signs": signs.make,
    "families": families.make,
    "gallery": gallery.make,
    "en": lambda: screenshots.make("en"),
    "fr": lambda: screenshots.make("fr"),
}


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice(list(PARTS)))
def main(parts: tuple[str, ...]) -> None:
    """Make the manual's figures, its gallery, and its screenshots in English and in French."""
    for part in parts or PARTS:
        click.echo(part)
        PARTS[part]()


if __name__ == "__main__":
    main()
