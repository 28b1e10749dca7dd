from itertools import product

from fmt.command.arguments import PLAIN_SWITCHES, Arguments, read_any, read_plain

WORDS = [*PLAIN_SWITCHES, "--stdin-filename", "-", "--", "a.dfy", "", "-q", "--x"]


def values(arguments):
    names = [name for name in dir(Arguments()) if not name.startswith("_")]
    return {name: getattr(arguments, name) for name in names}


def test_a_plain_command_line_is_read_as_argparse_reads_it():
    lines = [words for count in range(4) for words in product(WORDS, repeat=count)]
    plain = [words for words in lines if read_plain(words)]
    assert 500 < len(plain) < len(lines)
    for words in plain:
        assert values(read_plain(words)) == values(read_any(words)), words
