org.insep.robot.CheckCommand
org.insep.robot.DiffCommand
org.insep.robot.ModuleCommand
