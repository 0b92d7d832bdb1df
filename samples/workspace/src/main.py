print("Hello from the sample workspace.")
