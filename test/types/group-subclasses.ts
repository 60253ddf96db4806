import { ConnectionGroup } from "@rbxts/arity-signal";

// A subclass may override `Add` with either of its signatures.

export class EngineGroup extends ConnectionGroup {
	public override Add<Member extends RBXScriptConnection>(connection: Member): Member {
		return super.Add(connection);
	}
}

export class AnyGroup extends ConnectionGroup {
	public override Add<Member extends { Disconnect(): void }>(connection: Member): Member {
		return super.Add(connection);
	}
}
