"""Arithmetic from text, without `eval`: for number fields, and for sums on measured lengths."""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping
from functools import lru_cache

from solvers.problems.errors import Invalid

Formula = Callable[[Mapping[str, float]], float]
LONGEST = 200

_OPERATORS: dict[type[ast.AST], Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sqrt": math.sqrt,
    "abs": abs,
    "exp": math.exp,
    "ln": math.log,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "tan": lambda degrees: math.tan(math.radians(degrees)),
    "asin": lambda ratio: math.degrees(math.asin(ratio)),
    "acos": lambda ratio: math.degrees(math.acos(ratio)),
    "atan": lambda ratio: math.degrees(math.atan(ratio)),
}
# Python would take a word straight after a digit for a keyword, and print a warning.
_FORBIDDEN = re.compile(r"[#\\]|\d\.?(?!e[-+]?\d)[a-z]")


@lru_cache(maxsize=512)
def formula(text: str, variables: str = "") -> Formula:
    """Compile `text`, in which each letter of `variables` stands for a number. Angles are in degrees."""
    try:
        return compiled(syntax_tree(text), variables)
    except (SyntaxError, ValueError, OverflowError, RecursionError, MemoryError):
        raise Invalid(f"'{text[:40]}' is not a number. Write it like 2.5, 2,5, 3/8 or sqrt(2).") from None


def syntax_tree(text: str) -> ast.expr:
    """The formula as Python parses it, with ^ for a power. Raises SyntaxError."""
    if len(text) > LONGEST or _FORBIDDEN.search(text):
        raise SyntaxError
    return ast.parse(text.strip().replace("^", "**"), mode="eval").body


def compiled(node: ast.expr, variables: str = "") -> Formula:
    """A function from the values of the variables to that of the tree. Raises SyntaxError."""
    match node:
        case ast.Constant(value=int() | float() as number) if not isinstance(number, bool):
            constant = float(number)
            return lambda _: constant
        case ast.Name(id="pi"):
            return lambda _: math.pi
        case ast.Name(id=name) if len(name) == 1 and name in variables:
            return lambda values: values[name]
        case ast.UnaryOp(op=sign) if type(sign) in _OPERATORS:
            unary = _OPERATORS[type(sign)]
            operand = compiled(node.operand, variables)
            return lambda values: unary(operand(values))
        case ast.BinOp(op=sign) if type(sign) in _OPERATORS:
            binary = _OPERATORS[type(sign)]
            left, right = compiled(node.left, variables), compiled(node.right, variables)
            return lambda values: binary(left(values), right(values))
        case ast.Call(func=ast.Name(id=name), args=[inner], keywords=[]) if name in _FUNCTIONS:
            function = _FUNCTIONS[name]
            argument = compiled(inner, variables)
            return lambda values: function(argument(values))
    raise SyntaxError
