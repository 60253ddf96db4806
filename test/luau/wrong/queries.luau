local mayEnter = AritySignal.Query.new() :: AritySignal.Query<boolean, string>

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
