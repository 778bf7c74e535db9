"""The machine as a vibrating rotor: its beam, and what holds it in one state."""
