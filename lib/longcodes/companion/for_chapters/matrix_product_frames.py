"""Decodings of matrix-product codes as frames, read from the decoders' traces."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from longcodes.algebra.limits import counted
from longcodes.companion.brute_force import weight
from longcodes.companion.steps import Frame, Panel, last_frame
from longcodes.companion.typeset import inline
from longcodes.core.decoder import Decoder
from longcodes.core.results import Step
from longcodes.matrix_product.code import MatrixProductCode


def nested_frames(decoder: Decoder[Any], sent: Any, received: Any) -> Iterator[Frame]:
    code = decoder.code
    yield _first_frame(code, sent, received)
    for step in decoder.trace(received):
        if step.name == "attempt":
            opening = f"Try the order {inline([j + 1 for j in step.order])}. "
        elif step.name == "decode":
            sentence = f"{opening}Decode block {step.block + 1} in $C_{step.component + 1}$"
            yield _call_frame(sentence, step, _blocks("Received", code, received, sent))
            opening = ""
        elif step.name == "eliminate":
            yield Frame(
                f"From block {step.block + 1} subtract {step.multiplier} times the decoded block "
                f"{step.source + 1}. That cancels $c_{step.component + 1}$.",
                _blocks("Received", code, received, sent),
                Panel(f"Block {step.block + 1} is now", step.word),
            )
        else:
            yield _closing_frame(decoder, step, sent, received)


def subsets_frames(decoder: Decoder[Any], sent: Any, received: Any) -> Iterator[Frame]:
    code = decoder.code
    yield _first_frame(code, sent, received)
    for step in decoder.trace(received):
        if step.name == "decode":
            i, blocks = step.component + 1, inline({j + 1 for j in step.blocks})
            less = "" if i == len(code.components) else "Subtract the components found so far. "
            sentence = (
                f"{less}The blocks $J =$ {blocks}, with the coefficients {inline(step.solution)}, "
                f"leave $c_{i}$ and their own errors. Decode that in $C_{i}$"
            )
            yield _call_frame(sentence, step, _blocks("Received", code, received, sent))
        else:
            yield _closing_frame(decoder, step, sent, received)


def gmd_frames(decoder: Decoder[Any], sent: Any, received: Any) -> Iterator[Frame]:
    code = decoder.code
    parts = code._structure.parts(np.asarray(sent)[None])
    yield _first_frame(code, sent, received)
    for step in decoder.trace(received):
        if step.name == "result":
            yield _closing_frame(decoder, step, sent, received)
            continue
        i, truth = step.component + 1, parts[step.component][0]
        if step.name == "rows":
            doubts = Panel("Doubts", step.doubts)
            less = "" if i == len(parts) else f"Subtract $c_{i + 1}$. "
            yield Frame(
                f"{less}At each position, decode the symbols of all the blocks in $R_{i}$. "
                f"That gives a symbol of $c_{i}$, and a doubt.",
                _blocks("Received", code, received, sent),
                Panel(f"Symbols of c{i}", step.symbols, truth),
                doubts,
            )
            continue
        limit = code.components[i - 1].designed_distance * code.row_distances[i - 1]
        verdict = "below" if step.accepted else "not below"
        outcome = f"the answer costs {step.cost}, {verdict} {limit}" if step.ok else "that fails"
        yield Frame(
            f"With {counted(int(step.erased.sum()), 'erasure')}, decode in $C_{i}$: {outcome}. "
            + "Accept it." * step.accepted,
            Panel("Given to the decoder", step.word, truth, step.erased),
            doubts,
            *[Panel("Its answer", step.codeword, truth)] * step.ok,
        )


def _blocks(title: str, code: MatrixProductCode, word: Any, sent: Any) -> Panel:
    l = code.matrix.shape[1]
    names = [f"block {j + 1}" for j in range(l)]
    return Panel(title, np.reshape(word, (l, -1)), np.reshape(sent, (l, -1)), names=names)


def _first_frame(code: MatrixProductCode, sent: Any, received: Any) -> Frame:
    errors = weight((np.asarray(sent) != received).reshape(code.matrix.shape[1], -1))
    return Frame(
        f"A codeword is sent, and its blocks get {inline(errors)} errors.",
        _blocks("Sent", code, sent, sent),
        _blocks("Received", code, received, sent),
    )


def _call_frame(sentence: str, step: Step, received: Panel) -> Frame:
    if not step.ok:
        return Frame(f"{sentence}: it fails.", received, Panel("Given", step.word))
    changes = counted(int(weight(step.word != step.codeword)), "symbol")
    both = Panel("The call", [step.word, step.codeword], names=["given", "answer"])
    return Frame(f"{sentence}: the answer changes {changes}.", received, both)


def _closing_frame(decoder: Decoder[Any], step: Step, sent: Any, received: Any) -> Frame:
    code = decoder.code
    if step.name == "result":
        return last_frame(step, sent, _blocks("Returned", code, step.codeword, sent))
    return Frame(
        f"The components give a codeword at distance {step.distance} from the received word. "
        f"The radius is {decoder.radius}, so {'accept' if step.accepted else 'reject'} it.",
        _blocks("Received", code, received, sent),
        _blocks("Candidate", code, step.candidate, sent),
    )
