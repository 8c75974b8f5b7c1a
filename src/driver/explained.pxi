# A wrapper that improves the message of a wrong call. In Python it would slow every right one.


def explained(function, explain):
    """`function`, but with `explain(error, args, keywords)` called on a TypeError."""

    def call(*args, **keywords):
        try:
            return function(*args, **keywords)
        except TypeError as error:
            explain(error, args, keywords)
            raise

    return call
