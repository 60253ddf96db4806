// abilities.ts starts a copy of this Script, to learn whether Scripts run at all.
script.SetAttribute("Started", true);
