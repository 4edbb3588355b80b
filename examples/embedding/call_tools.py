"""Calls compiled REXX programs from Python.

    rexxc --emit shared slug.rex interest.rex -o libtools.so
    python3 call_tools.py
"""

import ctypes


class RxString(ctypes.Structure):
    _fields_ = [("length", ctypes.c_ulong), ("start", ctypes.c_void_p)]


class RexxError(Exception):
    """The library has written the full message to standard error."""


library = ctypes.CDLL("./libtools.so")
library.RexxFreeMemory.argtypes = [ctypes.c_void_p]


def call(program, *arguments):
    """Runs one of the library's programs. Gives its result, or None if it has none."""
    function = library["tools_" + program]
    function.argtypes = [ctypes.c_long, ctypes.POINTER(RxString), ctypes.POINTER(RxString)]
    function.restype = ctypes.c_long

    texts = [str(argument).encode() for argument in arguments]
    strings = [RxString(len(text), ctypes.cast(text, ctypes.c_void_p)) for text in texts]
    result = RxString()
    code = function(len(strings), (RxString * len(strings))(*strings), result)
    if code != 0:
        raise RexxError(f"REXX error {-code} in {program}")
    if not result.start:
        return None
    value = ctypes.string_at(result.start, result.length)
    library.RexxFreeMemory(result.start)
    return value.decode()


print(call("slug", "Classic REXX, at Native Speed!"))
print(call("interest", "1000.00", "4.25", 10))
try:
    call("interest", "plenty", "4.25", 10)
except RexxError as error:
    print(error)
