"""What the adapters of all host libraries share."""
