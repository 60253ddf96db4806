local mayEnter = AritySignal.Query.new() :: AritySignal.Query<boolean, string>

--- a listener with the wrong answer
do
	local function greet(name: string): string
		return name
	end
	mayEnter:Connect(greet) -- error: boolean.*string
end

--- a listener with no answer
do
	local function ignore(name: string) end
	mayEnter:Once(ignore) -- error: boolean
end

--- a wrong answer through on
do
	mayEnter:on(string.len) -- error: boolean.*number
end

--- a question of the wrong type
do
	mayEnter:All(5) -- error: 'string', but got 'number'
end

--- an answer as another type
do
	local last: number? = mayEnter:Last("Ann") -- error: 'number\?', but got 'boolean\?'
end

--- a fire of a query
do
	mayEnter:Fire("Ann") -- error: 'Fire'
end
