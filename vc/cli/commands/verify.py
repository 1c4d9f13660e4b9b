"""`vc verify`: check a proof."""

from argparse import Namespace

from vc.check_proof import RefusedError, check_file
from vc.cli.terminal import show
from vc.support.errors import InputError


def run(arguments: Namespace) -> None:
    try:
        show(check_file(arguments.proof))
    except RefusedError as refusal:
        raise InputError(f"{arguments.proof}: the proof does not hold: {refusal}") from None
