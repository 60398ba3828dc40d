"""Read the results of a comparison."""


def fitted(findings, epoch, quantity, method):
    fits = findings.to_table("rotation")
    (row,) = fits[
        (fits["epoch"] == epoch) & (fits["quantity"] == quantity) & (fits["method"] == method)
    ]
    return [row[axis] for axis in "xyz"]
