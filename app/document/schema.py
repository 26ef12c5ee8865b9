"""Typed conversion, with errors that name the key. msgspec's own paths leave out the keys of dicts."""

import re
import types
import typing
from typing import Any, Literal, TypeVar

import msgspec

from app.document.text import place_of
from solvers.problems.base import suggestion
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity

T = TypeVar("T")
_WORDS = {
    "float": "a number",
    "int": "a whole number",
    "str": "text in quotes",
    "bool": "true or false",
    "array": "a list in [ ]",
    "object": "an object in { }",
    "bytes": "base64 text",
    "null": "null",
}


def to_tree(record: object) -> Any:
    """As dicts, lists, text and numbers. Quantities and references become their ids."""
    return msgspec.to_builtins(record, enc_hook=str)


def _parse_id(kind: type, node: object) -> Quantity:
    """For msgspec, which knows every type in a document but this one."""
    try:
        return Quantity.parse(msgspec.convert(node, str))
    except Invalid as error:
        raise ValueError(error) from None


def convert(tree: Any, kind: type[T]) -> T:
    """From parsed JSON to this type. A refusal names the innermost key that is wrong."""
    try:
        return msgspec.convert(tree, kind, dec_hook=_parse_id)
    except msgspec.ValidationError as error:
        _descend(tree, kind, [])
        raise Invalid(f"The document: {error}.") from None


def _descend(node: Any, kind: Any, path: list[str | int]) -> None:
    """Raise Invalid for the innermost part of `node` that does not fit."""
    try:
        msgspec.convert(node, kind, dec_hook=_parse_id)
    except msgspec.ValidationError as error:
        complaint = str(error)
    else:
        return
    is_union = typing.get_origin(kind) in (typing.Union, types.UnionType)
    choices = [_bare(choice) for choice in (typing.get_args(kind) if is_union else [kind])]
    structs = [
        choice for choice in choices if isinstance(choice, type) and issubclass(choice, msgspec.Struct)
    ]
    if Quantity in choices and isinstance(node, str):
        raise Invalid(f"{place_of(path)}: {complaint}")
    if structs and isinstance(node, dict):
        _descend_struct(node, _tagged(node, structs, path), path)
    for choice in choices:
        origin, arguments = typing.get_origin(choice), typing.get_args(choice)
        if origin is dict and isinstance(node, dict):
            for key, child in node.items():
                _descend(child, arguments[1], [*path, key])
        elif origin is tuple and isinstance(node, list):
            for index, child in enumerate(node):
                _descend(child, arguments[0], [*path, index])
        elif origin is Literal:
            allowed = [str(value) for value in arguments]
            raise Invalid(
                f"{place_of(path)}: {str(node)[:40]!r} is not known. {suggestion(str(node)[:40], allowed)}"
            )
    raise Invalid(f"{place_of(path)}: {_in_plain_words(complaint)}. Correct the value {str(node)[:40]!r}.")


def _in_plain_words(complaint: str) -> str:
    """msgspec's complaint, with words for the names of types, to follow a colon."""

    def words(types_found: re.Match[str]) -> str:
        return " or ".join(_WORDS.get(name, name) for name in types_found[1].split(" | "))

    plain = re.sub(r"`([^`]*)`", words, complaint).replace("> 1e-30", "above zero")
    return plain[0].lower() + plain[1:]


def _bare(kind: Any) -> Any:
    return typing.get_args(kind)[0] if typing.get_origin(kind) is typing.Annotated else kind


def _tagged(
    node: dict[str, Any], structs: list[type[msgspec.Struct]], path: list[str | int]
) -> type[msgspec.Struct]:
    """The one of these structs that the node's tag names."""
    key = structs[0].__struct_config__.tag_field
    if key is None:
        return structs[0]
    by_tag = {str(struct.__struct_config__.tag): struct for struct in structs}
    if key not in node:
        raise Invalid(f"{place_of(path)}: the key '{key}' is missing. {suggestion('', by_tag)}")
    tag = str(node[key])[:40]
    if tag not in by_tag:
        raise Invalid(f"{place_of([*path, key])}: this release knows no '{tag}'. {suggestion(tag, by_tag)}")
    return by_tag[tag]


def _descend_struct(node: dict[str, Any], struct: type[msgspec.Struct], path: list[str | int]) -> None:
    fields = {field.encode_name: field for field in msgspec.structs.fields(struct)}
    for key in node:
        if key not in fields and key != struct.__struct_config__.tag_field:
            raise Invalid(
                f"{place_of([*path, key])}: this key is misspelt, or from a newer release. "
                f"{suggestion(key[:40], fields)}"
            )
    for key, field in fields.items():
        if key in node:
            _descend(node[key], field.type, [*path, key])
        elif field.required:
            raise Invalid(f"{place_of(path)}: the key '{key}' is missing. Add it.")
