"""The IRC bot. Only `connection` touches a socket; everything from `session` down takes lines and a clock."""
