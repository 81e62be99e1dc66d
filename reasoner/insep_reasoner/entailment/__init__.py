"""Whether one side entails the other on given data."""
