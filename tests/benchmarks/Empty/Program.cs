// The floor: what it costs to start .NET and do nothing.
return 0;
