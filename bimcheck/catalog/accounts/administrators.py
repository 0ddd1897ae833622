"""Making an administrator from the command line."""

from collections.abc import Callable

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError

from bimcheck.catalog.accounts.limits import forget_failures
from bimcheck.catalog.accounts.models import User
from bimcheck.common.errors import InputError


def make_administrator(email: str, ask_password: Callable[[], str]) -> None:
    """Create or promote the account. This is also the way back in for an administrator who is locked out."""
    user = User.objects.filter(email=email.lower()).first() or User(email=email.lower())
    try:
        user.clean_fields(exclude=["password"])
        password = ask_password()
        validate_password(password, user)
    except ValidationError as error:
        raise InputError(" ".join(error.messages)) from None
    if user.company and user.company.blocked:
        user.company = None
    user.is_staff = user.is_active = True
    user.set_password(password)
    user.save()
    forget_failures(user.email)
