local mayEnter = AritySignal.Query.new() :: AritySignal.Query<boolean, string>

--- an annotated Query
do
	local price: AritySignal.Query<number, string, number> = AritySignal.Query.new()
end

--- a listener that answers
do
	local connection: AritySignal.Connection = mayEnter:Connect(function(name)
		return #name > 3
	end, 1)
end

--- the answers of a query
do
	local all: { boolean } = mayEnter:All("Ann")
	local last: boolean? = mayEnter:Last("Ann")
	local refusal: boolean?, connection: AritySignal.Connection? = mayEnter:Until(function(allowed)
		return not allowed
	end, "Ann")
	local count: number = #mayEnter:AllAsync("Ann"):expect()
end

--- a query as a QueryView
do
	local view: AritySignal.QueryView<string> = mayEnter
end

--- a query as a BaseSignal
do
	local base: AritySignal.BaseSignal<string> = mayEnter
end

--- a query as a source
do
	local name: string = AritySignal.throttle(mayEnter, 1):Wait()
end

--- a query's name and cleanup
do
	mayEnter:SetName("MayEnter"):All("Ann")
	mayEnter:DisconnectAll()
end

--- a listener that may give no answer
do
	local veto = AritySignal.Query.new() :: AritySignal.Query<string?, number>
	veto:Connect(function(age): string?
		return if age < 13 then "too young" else nil
	end)
end

--- a listener that leaves out an optional answer
do
	local veto = AritySignal.Query.new() :: AritySignal.Query<string?, number>
	veto:Connect(function(age)
		print(age)
	end)
end
