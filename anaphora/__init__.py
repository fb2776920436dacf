"""Completes a meaning from the conversation: the weighted antecedent stack."""
