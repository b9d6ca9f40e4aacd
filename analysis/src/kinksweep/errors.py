"""Errors whose message is one line that names the cause and the mend."""


class KinksweepError(Exception):
    exit_code = 1


class InputError(KinksweepError):
    exit_code = 2
