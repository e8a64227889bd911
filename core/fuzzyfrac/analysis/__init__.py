"""What can be said about an answer: its proof, its fuzziness and its sensitivity."""
