"""The warnings of a result."""


def codes(result):
    return [notice.code for notice in result.warnings]


def messages(result):
    return " ".join(notice.message for notice in result.warnings)
