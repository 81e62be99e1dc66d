"""The questions that methods answer: does the left side entail the right one?"""
