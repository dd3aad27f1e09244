"""Spells out a function's keywords at run time, and refuses any other."""

import inspect
from collections.abc import Callable, Collection
from difflib import get_close_matches
from functools import wraps
from inspect import Parameter
from typing import Any, TypeVar, cast, get_args

from mingen_db.errors import UsageError
from mingen_db.interrupts import Interruptible

Function = TypeVar("Function", bound=Callable[..., Any])

# Keywords of `build` that these functions take when empty, and otherwise refuse with advice.
_PASSED_ON = {
    "bases": {"input_column", "output_column", "mapping_column", "keep_steps"},
    "crossval": {"keep_steps"},
}


def checked(function: Function) -> Function:
    """Makes an unknown keyword a UsageError, and lists the known ones in the signature.

    The descriptions of the keywords in `**options` are added to the docstring's last section,
    which is `Args:`. Every public call passes through here, so this is also where Ctrl-C becomes
    KeyboardInterrupt.
    """
    signature = inspect.signature(function)
    parameters, lines = [], [inspect.cleandoc(function.__doc__ or "")]
    for parameter in signature.parameters.values():
        if parameter.kind is not Parameter.VAR_KEYWORD:
            parameters.append(parameter)
            continue
        if "Args:" not in lines[0]:
            lines += ["", "Args:"]
        (keywords,) = get_args(parameter.annotation)
        for name, annotated in keywords.__annotations__.items():
            kind, description = get_args(annotated)
            parameters.append(
                Parameter(name, Parameter.KEYWORD_ONLY, default=None, annotation=kind)
            )
            lines.append(f"    {name}: {description}")
    known = [parameter.name for parameter in parameters if parameter.name != "self"]
    allowed = {*known, *_PASSED_ON.get(function.__qualname__, ())}

    @wraps(function)
    def call(*arguments: Any, **options: Any) -> Any:
        if unknown := [name for name in options if name not in allowed]:
            title = function.__qualname__.removesuffix(".__init__")
            raise UsageError(" ".join(_refusal(title, name, known) for name in unknown))
        with Interruptible():
            return function(*arguments, **options)

    call.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
    call.__doc__ = "\n".join(lines)
    return cast(Function, call)


def _refusal(title: str, name: str, known: Collection[str]) -> str:
    refusal = f"{title} has no option {name}."
    if name.startswith("no_") and name[3:] in known:
        return f"{refusal} Did you mean {name[3:]}=False?"
    if nearest := get_close_matches(name.lower(), known, n=1):
        return f"{refusal} Did you mean {nearest[0]}?"
    if nearest := get_close_matches(name.lower(), known, n=3, cutoff=0):
        return f"{refusal} The nearest: {', '.join(nearest)}."
    return f"{refusal} It takes none."
