"""Calls a study's function for each line of standard input: python3 tailbound_runner.py FILE FUNCTION [--logged]

A line is "name=value ... -> output ...". The answer is "ok" and the outputs, or "error" and the cause. With --logged,
whatever the function or its children print goes to the files ../stdout and ../stderr, which start afresh for each line.
"""
import importlib.machinery
import importlib.util
import os
import sys
import traceback


def flush():
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except (AttributeError, OSError, ValueError):
            pass


def start_logs(folder):
    flush()
    for descriptor, name in ((1, "stdout"), (2, "stderr")):
        log = os.open(os.path.join(folder, name), os.O_WRONLY | os.O_CREAT | os.O_TRUNC | os.O_APPEND)
        os.dup2(log, descriptor)
        os.close(log)


def load(file, function):
    name = os.path.splitext(os.path.basename(file))[0]
    name = name if name not in sys.modules else "study_" + name
    loader = importlib.machinery.SourceFileLoader(name, os.path.abspath(file))
    module = importlib.util.module_from_spec(importlib.util.spec_from_loader(name, loader))
    sys.modules[name] = module
    loader.exec_module(module)
    found = getattr(module, function, None)
    if not callable(found):
        raise LookupError("%s has no function '%s'" % (file, function))
    return found


def call(function, line):
    given, wanted = line.split("->")
    answer = function(**{name: float(value) for name, value in (pair.split("=") for pair in given.split())})
    if not hasattr(answer, "keys"):
        raise TypeError("the function must return a dict of the outputs, not %s" % type(answer).__name__)
    for name in wanted.split():
        if name not in answer:
            raise LookupError("the function returned no '%s', but only %s" % (name, list(answer.keys())))
    return " ".join(repr(float(answer[name])) for name in wanted.split())


def cause(error):
    """Logs the traceback, and returns its last line with the place in the user's code."""
    traceback.print_exc()
    text = traceback.format_exception_only(type(error), error)[-1]
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename.startswith(HOME)]
    places = [(frame.filename, frame.lineno) for frame in frames if not frame.filename.endswith(RUNNER)]
    if isinstance(error, SyntaxError) and error.filename:
        places.append((error.filename, error.lineno))
    place = " (%s, line %s)" % (os.path.basename(places[-1][0]), places[-1][1]) if places else ""
    return " ".join(text.split())[:500] + place


def main():
    file, name, logged = sys.argv[1], sys.argv[2], "--logged" in sys.argv[3:]
    sys.argv = [file]
    requests = os.fdopen(os.dup(0), encoding="utf-8")
    answers = os.fdopen(os.dup(1), "w", encoding="utf-8", errors="replace", buffering=1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    if logged:
        start_logs(os.path.dirname(HOME))

    def answer(work):
        try:
            reply = "ok " + work()
        except BaseException as error:
            reply = "error " + cause(error)
        flush()
        answers.write(reply + "\n")
        return reply.startswith("ok")

    functions = []
    if not answer(lambda: functions.append(load(file, name)) or ""):
        return 1
    for line in requests:
        os.chdir(HOME)
        if logged:
            start_logs(os.path.dirname(HOME))
        if not answer(lambda: call(functions[0], line)):
            return 1
    return 0


HOME = os.getcwd()
RUNNER = os.path.basename(__file__)

if __name__ == "__main__":
    sys.exit(main())
