"""Lets tests in any folder import `support`, and explains its failed assertions."""
import pytest

pytest.register_assert_rewrite("support")
