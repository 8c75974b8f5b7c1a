"""What every floor above the driver shares: input checks, blocks, plans for weights and vectors."""
