"""The dimension of a formula, and the formula with its numbers in other units."""

import ast
import math
from collections.abc import Mapping

from graphics.construction.formula import compiled, syntax_tree
from graphics.construction.homogeneity import ANY, PURE, Constant, Monomial, Purity, Scope
from graphics.construction.operation import converted_number
from solvers.problems.units import Conversion, Powers


def formula_dimension(text: str, letters: Mapping[str, Monomial], scope: Scope, field: str) -> Monomial:
    """Declares each number in the formula as a constant of `field`. Raises Mismatch.

    The terms of a sum agree; an exponent is a pure number, as are the argument and the value of every
    function but sqrt and abs.
    """
    tree = syntax_tree(text)
    positions = {number: position for position, number in enumerate(_numbers(tree))}
    common = scope.equations.common

    def of_number(number: ast.Constant) -> Monomial:
        if not number.value:
            return ANY
        dimension = scope.equations.unknown()
        purity = Purity.WHOLE_NUMBER if isinstance(number.value, int) else Purity.DECIMAL
        scope.declare(Constant(field, positions[number]), dimension, purity)
        return dimension

    def of(node: ast.expr) -> Monomial:
        match node:
            case ast.Constant():
                return of_number(node)
            case ast.Name(id=name):
                return PURE if name == "pi" else letters[name]
            case ast.UnaryOp():
                return of(node.operand)
            case ast.BinOp(op=ast.Add() | ast.Sub()):
                return common(of(node.left), of(node.right))
            case ast.BinOp(op=ast.Mult()):
                return of(node.left) * of(node.right)
            case ast.BinOp(op=ast.Div()):
                return of(node.left) / of(node.right)
            case ast.BinOp(op=ast.Pow()):
                exponent = _fixed_value(node.right)
                if exponent is None:
                    return common(PURE, of(node.left), of(node.right))
                return of(node.left) ** exponent
            case ast.Call(func=ast.Name(id="sqrt"), args=[argument]):
                return of(argument) ** 0.5
            case ast.Call(func=ast.Name(id="abs"), args=[argument]):
                return of(argument)
        assert isinstance(node, ast.Call)
        return common(PURE, *map(of, node.args))

    return of(tree)


def converted_formula(text: str, dimensions: Mapping[int, Powers], to: Conversion) -> str:
    """With the numbers at these positions, of these dimensions, in other units. Raises OverflowError."""
    tree = syntax_tree(text)
    numbers = _numbers(tree)
    for position, dimension in dimensions.items():
        number = numbers[position]
        number.value = converted_number(compiled(number)({}), dimension, to)
    return ast.unparse(tree).replace(" ** ", "^")


def _numbers(tree: ast.expr) -> list[ast.Constant]:
    return [node for node in ast.walk(tree) if isinstance(node, ast.Constant)]


def _fixed_value(node: ast.expr) -> float | None:
    """The value of a part that has no letters, such as the exponent 1 / 3."""
    try:
        value = compiled(node)({})
    except (SyntaxError, ArithmeticError, ValueError):
        return None
    return value if math.isfinite(value) else None
