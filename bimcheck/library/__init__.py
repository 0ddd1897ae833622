"""Materials, products and room uses, found by name. The shipped figures and their sources are in `data/`."""

from bimcheck.library.entries import Category, Credit, Entry, Material, Product
from bimcheck.library.shelf import Library, Match, load_library

__all__ = ["Category", "Credit", "Entry", "Library", "Match", "Material", "Product", "load_library"]
