print("Hello from the old code.")
